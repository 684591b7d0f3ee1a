import * as v from 'valibot';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { Calendar } from '../schedule/calendar';
import { listOccurrences } from '../schedule/occurrences';
import { isDated } from '../syntax/entry';
import { parseApt } from '../syntax/parse';
import { quoted } from '../syntax/source';
import { dayOfWall, type Instant } from '../time/wall';
import type { Zone } from '../time/zone';

export const savedFilterSchema = v.object({
  name: v.string(),
  query: v.optional(v.string(), ''),
  /** As `parseView` reads it. */
  view: v.optional(v.string()),
  /** As `parseRange` reads it. */
  range: v.optional(v.string()),
  key: v.optional(v.string()),
  /** A WHEN with hours, in the file's syntax: `!Mon-Fri 9:00-17:00`. */
  schedule: v.optional(v.string()),
});

export type SavedFilter = Readonly<v.InferOutput<typeof savedFilterSchema>>;

export function parseSchedule(schedule: string): Calendar {
  const file = parseApt(`${schedule} \\\\on`);
  const [entry] = file.entries;
  if (!entry || !isDated(entry) || entry.title !== 'on' || (entry.time && entry.time.end === undefined)) {
    const reason =
      file.problems.find(({ severity }) => severity === 'error')?.message ??
      t`Write days and hours, such as !Mon-Fri 9:00-17:00`;
    throw new Refusal(t`${quoted(schedule)} is not a schedule. ${reason}`);
  }
  return new Calendar('', file);
}

/** The times around a moment at which a schedule is on. */
export function scheduledSpans(schedule: string, now: Instant, zone: Zone): { from: Instant; until: Instant }[] {
  const today = dayOfWall(zone.toWall(now));
  const { occurrences } = listOccurrences(
    { calendars: [parseSchedule(schedule)], zone },
    { from: today, until: today + 2 },
  );
  return occurrences.map(({ startsAt, endsAt }) => ({ from: startsAt, until: endsAt }));
}
