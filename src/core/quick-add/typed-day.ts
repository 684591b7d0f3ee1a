import { casual } from 'chrono-node/en';
import { parseRange } from '../filter/ranges';
import { Refusal } from '../refusal';
import type { FileSettings } from '../syntax/settings';
import { t } from '../text/l10n';
import type { Day } from '../time/day';
import { dayOfComponents, referenceOf, takeWrittenDates } from './dates';
import { Phrase } from './phrase';

/** A text that is nothing but a day. Unlike in a sentence, it may lie in the past, and a month or a year stands for its first day. */
export function readTypedDay(text: string, today: Day, settings: FileSettings): Day {
  const phrase = new Phrase(text.slice(0, 200));
  const [written] = takeWrittenDates(phrase, settings, today);
  if (written && phrase.title === '') return written.on(today);
  const [spoken] = casual.parse(phrase.text, referenceOf({ today, minute: 0 }), {
    forwardDate: !/\b(?:last|ago|yesterday)\b/i.test(text),
  });
  const day =
    parseRange(phrase.text, { today, firstWeekday: 0 })?.from ??
    (/^(?:the )?day after tomorrow$/i.test(phrase.text) ? today + 2 : undefined);
  if (day === undefined && !(spoken && spoken.text.length >= phrase.text.replace(/^(?:on|in|the) /i, '').length))
    throw new Refusal(t`This is not a date yet`);
  return day ?? (spoken ? dayOfComponents(spoken.start) : today);
}
