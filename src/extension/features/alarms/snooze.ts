import type { Notice } from '../../../core/alarms/notice';
import { t } from '../../../core/base/l10n';
import type { Instant } from '../../../core/time/wall';
import { lengthText } from '../../../core/wording/length';
import type { Clock } from '../../planner/clock';
import { pickTime, type TimeChoice } from './pick-time';

// eslint-disable-next-line @typescript-eslint/no-magic-numbers -- the list's name says what each is
const SNOOZE_MINUTES = [5, 10, 15, 30, 60, 120, 1440];

export function pickSnoozeTime(notices: readonly Notice[], clock: Clock): Promise<Instant | undefined> {
  const earliest = (edge: 'startsAt' | 'endsAt'): Instant =>
    Math.min(...notices.map((notice) => (notice.allDay ? undefined : notice[edge]) ?? Infinity));
  const lengths = SNOOZE_MINUTES.map((minutes) => ({ label: lengthText(minutes), until: () => clock.now + minutes }));
  const edges: TimeChoice[] = [{ label: t`Until the start`, until: () => earliest('startsAt') }];
  if (earliest('endsAt') > earliest('startsAt'))
    edges.push({ label: t`Until the end`, until: () => earliest('endsAt') });
  return pickTime(t`Snooze`, clock, [...lengths.slice(0, 1), ...edges, ...lengths.slice(1)]);
}
