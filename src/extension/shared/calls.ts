import { t } from '../../core/base/l10n';
import { NO_TITLE, shortened } from '../../core/base/strings';
import { refTo } from '../../core/edit/target';
import { isPrivate } from '../../core/filter/mask';
import { type CallLink, callLinksOf } from '../../core/schedule/call-links';
import type { Subject } from '../../core/schedule/occurrences';
import { shownTitle } from '../../core/schedule/titles';
import type { Entry } from '../../core/syntax/entry';
import { extentText } from '../../core/wording/occurrence-text';
import type { Planner } from '../planner/planner';
import { confirmQuietly } from '../workbench/messages';
import { openLink } from '../workbench/open-link';
import { withoutIcons } from '../workbench/plain';
import { showQuickPick } from '../workbench/prompts';
import { ROOM } from '../workbench/room';
import { setting } from '../workbench/settings';

/** An entry's calls, under the settings of the moment at which this was made. A masked entry has none. */
interface CallFinder {
  readonly linksOf: (entry: Entry) => CallLink[];
  readonly hasCall: (entry: Entry) => boolean;
}

export function callFinder({ isMasking }: Planner): CallFinder {
  const hosts = setting('meetings.hosts');
  const linksOf = (entry: Entry): CallLink[] => (isMasking && isPrivate(entry) ? [] : callLinksOf(entry, hosts));
  return { linksOf, hasCall: (entry) => linksOf(entry).length > 0 };
}

export const meetingTitle = ({ clock }: Planner, subject: Subject, room: number): string =>
  shortened(shownTitle(subject, clock.today), room) || NO_TITLE;

/** Opens the call of one of these meetings, and tells of which. With several links in all, it asks. */
export async function joinCall<Meeting extends Subject>(
  planner: Planner,
  meetings: readonly Meeting[],
  { alwaysAsks = false } = {},
): Promise<Meeting | undefined> {
  const { formats, today } = planner.clock;
  const { linksOf } = callFinder(planner);
  const items = meetings.flatMap((meeting) => {
    const title = meetingTitle(planner, meeting, ROOM.tooltipRow);
    const extent = meeting.occurrence && extentText(meeting.occurrence, formats, today);
    return linksOf(meeting.entry).map((link) => ({
      label: withoutIcons(link.host),
      description: withoutIcons([title, extent].filter(Boolean).join(' · ')),
      detail: withoutIcons(shortened(link.url, ROOM.listRow)),
      meeting,
      link,
    }));
  });
  const asks = alwaysAsks || items.length > 1;
  const choice = asks ? await showQuickPick(items, { title: t`Join Meeting`, matchOnDescription: true }) : items[0];
  if (!choice) return undefined;
  const { meeting, link } = choice;
  confirmQuietly(t`Opening ${link.host}`);
  await openLink(link.url);
  planner.joined.fire(refTo({ ...meeting, piece: meeting.occurrence?.piece }));
  return meeting;
}
