import { decode, encode } from '../core/base/encoding';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import { matchingEntries } from '../core/filter/entries';
import { masked } from '../core/filter/mask';
import { PRODUCT, writeCalendar } from '../core/formats/ical/write-calendar';
import type { Located } from '../core/schedule/calendar';
import type { Job } from '../host/jobs';
import { calendarOf, outlookOf, zoneOf } from './calendars';
import { counting } from './progress';

export const exportICalendar: Job<'iCalendar'> = async (order, caller) => {
  const { today, now, me } = order.asker;
  const outlook = await outlookOf(order, caller);
  const matches = matchingEntries(outlook, today);
  const chosen = order.chosen && new Map([...order.chosen].map(([id, lines]) => [id, new Set(lines)]));
  const includes = ({ calendar, entry }: Located): boolean => {
    if (chosen && !chosen.get(calendar.id)?.has(entry.line)) return false;
    return (outlook.includes?.(entry, calendar) ?? true) && (matches?.({ calendar, entry }) ?? true);
  };
  const options = { today, now, me, zone: outlook.zone, includes, onProgress: counting(caller) };
  const { text, count, remarks } = writeCalendar(outlook.calendars, options);
  return { bytes: encode(text, 'utf8'), count, remarks };
};

const withoutStamps = (text: string): string => text.replace(/^DTSTAMP:.*/gm, '');

export const publish: Job<'publish'> = async ({ file, asker, copy }, caller) => {
  const before = decode(copy.bytes).text;
  if (!/\.ics$/i.test(copy.name) || (before !== '' && !before.includes(PRODUCT)))
    throw new Refusal(
      t`${copy.name} is not an .ics file that Daybook wrote, so it is not replaced. Change daybook.export.copies.`,
    );
  const { today, now } = asker;
  const options = { today, now, zone: zoneOf(asker), includes: () => true, onProgress: counting(caller) };
  const { text } = writeCalendar([masked(await calendarOf(file, asker, caller))], options);
  return withoutStamps(text) === withoutStamps(before) ? undefined : encode(text, 'utf8');
};
