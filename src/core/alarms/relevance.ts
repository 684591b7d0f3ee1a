import { identityText, type Target } from '../edit/target';
import type { Calendar, Outlook } from '../schedule/calendar';
import { indexOf, TRAITS } from '../schedule/entry-index';
import { listOccurrences } from '../schedule/occurrences';
import { shownTitle } from '../schedule/titles';
import { isCancelled, isDated, isDeclined } from '../syntax/entry';
import { dayOfWall } from '../time/wall';
import type { Zone } from '../time/zone';
import type { Notice } from './notice';
import { suspectsOf } from './suspects';

/**
 * What a notice is about, in a calendar that may have been edited since it rang: the occurrence with
 * that start, by its line or its title, or else the only one with that start.
 */
export function subjectIn(calendar: Calendar, notice: Notice, zone: Zone): Target | undefined {
  const { startsAt, ref, title } = notice;
  const today = dayOfWall(zone.toWall(notice.at));
  const day = dayOfWall(zone.toWall(startsAt ?? notice.at));
  const candidates =
    startsAt === undefined
      ? indexOf(calendar.file)
          .select({ traits: TRAITS.farAlarms | TRAITS.listed })
          .filter((entry) => entry.alarms)
          .map((entry) => ({ entry, occurrence: undefined }))
      : listOccurrences({ calendars: [calendar], zone }, { from: day - 1, until: day + 2 })
          // After a journey, a floating time is another moment but still the same day and minute of its own.
          .occurrences.filter(
            ({ piece, startsAt: start }) =>
              start === startsAt || (piece.day === ref?.day && piece.start.minute === ref.minute),
          )
          .map((occurrence) => ({ entry: occurrence.entry, occurrence }));
  const sameLine = candidates.filter(({ entry }) => identityText(calendar.file, entry) === ref?.text);
  const found =
    sameLine[ref?.twin ?? 0] ??
    sameLine[0] ??
    candidates.find((candidate) => shownTitle(candidate, today) === title) ??
    candidates.find(({ entry }) => candidates.length === 1 && isDated(entry) && entry.line === ref?.line);
  return found && { calendar, entry: found.entry, piece: found.occurrence?.piece };
}

/** False only if the entry is known to be done, cancelled, declined or deleted. In doubt an alarm rings. */
export function isStillOpen(notice: Notice, { calendars, zone }: Outlook): boolean {
  const { ref } = notice;
  const calendar = calendars.find(({ id }) => id === ref?.calendar);
  if (!calendar || !ref) return true;
  const subject = subjectIn(calendar, notice, zone);
  if (subject) {
    const { entry, piece } = subject;
    return !(piece?.done ?? entry.done) && !isCancelled(entry) && !isDeclined(entry);
  }
  const fits = (title: string): boolean => title !== '' && ref.text.trimEnd().endsWith(title);
  return !suspectsOf(calendar.file, ref, fits).some((entry) =>
    entry.deleted ? entry.line === ref.line : entry.skipped.some(({ day }) => day === ref.day),
  );
}
