import type { Target } from '../../../core/edit/target';
import { masked } from '../../../core/filter/mask';
import { peopleOf } from '../../../core/schedule/meeting';
import { occurrenceOf } from '../../../core/schedule/occurrences';
import { isSeries } from '../../../core/syntax/entry';
import { entryAt, sourceLine } from '../../../core/syntax/file';
import { splitDialIn } from '../../../core/wording/dial-in';
import { explainDetails, explainWhen } from '../../../core/wording/explain';
import { extentText } from '../../../core/wording/occurrence-text';
import type { Details } from '../../../protocol/calendar';
import type { Planner } from '../../planner/planner';
import { callFinder } from '../../shared/calls';

/** What the pop-over shows. */
export function detailsOf(planner: Planner, target: Target): Details {
  const { clock, store, isMasking } = planner;
  const { calendar, piece } = target;
  const entry = (isMasking && entryAt(masked(calendar).file, target.entry.line)) || target.entry;
  const occurrence = piece && occurrenceOf(target, piece, clock.zone);
  const calls = callFinder(planner).linksOf(entry);
  const hosts = calls.map(({ host }) => host);
  // The people have rows of their own.
  const properties = { ...entry.properties, host: undefined, guests: undefined, ics: undefined };
  return {
    extent: occurrence ? extentText(occurrence, clock.formats, clock.today) : '',
    repeat: isSeries(entry) || entry.time?.zone || !occurrence ? explainWhen(entry) : undefined,
    facts: explainDetails(
      { ...entry, properties, doneOn: [], done: occurrence?.done ?? entry.done },
      (code) => calendar.file.categories.get(code)?.label ?? code,
    ),
    url: entry.properties.url,
    calls,
    ...peopleOf(entry),
    ...splitDialIn(entry.notes, hosts),
    source: `${store.fileAt(calendar.id)?.name ?? ''}:${sourceLine(calendar.file, entry.line) + 1}`,
  };
}
