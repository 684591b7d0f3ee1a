import type { ParsedComponents } from 'chrono-node';
import { casual } from 'chrono-node/en';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { DayAndTime } from '../edit/due';
import { parseRange } from '../filter/ranges';
import { floatingTime, type TimeOfDay } from '../syntax/entry';
import { parseEntryLine } from '../syntax/entry-line';
import type { FileSettings } from '../syntax/settings';
import { dayOfComponents, minuteOfComponents, type Now, referenceOf, takeWrittenDates } from './dates';
import { Phrase } from './phrase';
import { lasting, takeLength, takeTime } from './times';

const LONGEST_TEXT = 200;
const ISO_MOMENT = /^\d{4}-\d\d-\d\dT\S+$/;

/**
 * A text that is nothing but a day, a time, which is then today's, or both. Unlike in a sentence, the day may
 * lie in the past, and a month or a year stands for its first day.
 */
export function readTypedDay(text: string, now: Now, settings: FileSettings): DayAndTime {
  const phrase = new Phrase(text.slice(0, LONGEST_TEXT));
  const iso = ISO_MOMENT.test(phrase.text) ? parseEntryLine(phrase.text, settings).entry : undefined;
  if (iso?.when.kind === 'once') return { day: iso.when.day, time: iso.time };
  const time = takeTime(phrase, settings, now.today);
  if (!time) return readDay(phrase.text, now, settings);
  const length = takeLength(phrase, true);
  const day = phrase.title === '' ? now.today : readDay(phrase.title, now, settings).day;
  return { day, time: length === undefined ? time : lasting(time, length) };
}

function readDay(text: string, now: Now, settings: FileSettings): DayAndTime {
  const { today } = now;
  const phrase = new Phrase(text);
  const [written] = takeWrittenDates(phrase, settings, today);
  if (written && phrase.title === '') return { day: written.on(today), time: undefined };
  const range = parseRange(text, { today, firstWeekday: 0 });
  if (range) return { day: range.from, time: undefined };
  if (/^(?:the )?day after tomorrow$/i.test(text)) return { day: today + 2, time: undefined };
  // Only "in 2 hours" counts from this minute. From it, today's own weekday would be next week's.
  const isFromNow = /\d ?(?:h|min)|hour|minute|^now$/i.test(text);
  const [spoken] = casual.parse(text, referenceOf({ today, minute: isFromNow ? now.minute : 0 }), {
    forwardDate: !/\b(?:last|ago|yesterday)\b/i.test(text),
  });
  if (!spoken || spoken.text.length < text.replace(/^(?:on|in|the) /i, '').length)
    throw new Refusal(t`This is not a date yet`);
  return { day: dayOfComponents(spoken.start), time: timeOf(spoken.start) };
}

function timeOf(parts: ParsedComponents): TimeOfDay | undefined {
  const minute = minuteOfComponents(parts);
  return minute === undefined ? undefined : floatingTime(minute);
}
