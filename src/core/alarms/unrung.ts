import { NO_TITLE } from '../base/strings';
import { identityText } from '../edit/target';
import { commonEnds } from '../edit/text-edit';
import type { Alarm } from '../schedule/alarms';
import type { Entry } from '../syntax/entry';
import type { Day } from '../time/day';
import { type Notice, noticeOf } from './notice';
import { suspectsOf } from './suspects';

interface Due {
  readonly alarm: Alarm;
  readonly notice: Notice;
}

type Likeness = (rung: Notice, due: Due, slot: readonly Alarm[]) => boolean;

const SHORTEST_WORD_WITH_TYPO = 5;
const LONGEST_TYPO = 2;

const hasSameLine: Likeness = (rung, { notice }) => rung.ref?.text === notice.ref?.text;
const hasSameTitle: Likeness = (rung, { notice }) => rung.title === notice.title;

const isRetitled: Likeness = (rung, { alarm, notice }, slot) => {
  const { notes, properties } = alarm.entry;
  const hasTellingLines = notes.length > 0 || properties.uid !== undefined;
  const hasSameLines = hasTellingLines && rung.ref?.rest === notice.ref?.rest;
  if (!hasSameLines && !titlesAreAlike(rung.title, notice.title)) return false;
  // The series of an edited occurrence is still in the file, as it should be.
  return properties.replaces !== undefined || !hasLeftSlot(rung, alarm, slot);
};

/**
 * Of alarms with one calendar, time and start, those that have not rung. Each record of `rung` stands for one
 * alarm at most, and only if something shows that it is the same entry: in doubt an alarm rings.
 */
export function unrung(slot: readonly Alarm[], rung: readonly (Notice | undefined)[], today: Day): Notice[] {
  let due = slot.map((alarm) => ({ alarm, notice: noticeOf('', alarm, today) }));
  const records = new Set(rung.filter((record) => record !== undefined));
  const beingWritten = rung.length - records.size;
  for (const isAlike of [hasSameLine, hasSameTitle, isRetitled]) {
    for (const record of records) {
      const match = due.find((each) => isAlike(record, each, slot));
      if (!match) continue;
      due = due.filter((each) => each !== match);
      records.delete(record);
    }
  }
  return due.slice(beingWritten).map(({ notice }) => notice);
}

/** The entry that rang is still in the file, but deleted, done or at another time. So no other can be it. */
function hasLeftSlot({ ref, title }: Notice, { calendar: { file } }: Alarm, slot: readonly Alarm[]): boolean {
  if (!ref) return false;
  const isWhereItWas = (entry: Entry): boolean =>
    entry.line === ref.line ||
    (entry.when.kind === 'once' && entry.when.day === ref.day) ||
    identityText(file, entry).replace(/^\s*~/, '').trim() === ref.text.trim();
  return suspectsOf(file, ref, (other) => other === title).some(
    (entry) => isWhereItWas(entry) && !slot.some((alarm) => alarm.entry === entry),
  );
}

const wordsOf = (title: string): string[] => title.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];

/** One title is the other with more typed, with words added, or with a typo mended. */
function titlesAreAlike(a: string, b: string): boolean {
  if (a === NO_TITLE || b === NO_TITLE) return true;
  return isPartOf(a, b) || isPartOf(b, a);
}

function isPartOf(part: string, whole: string): boolean {
  if (whole.startsWith(part)) return true;
  const words = wordsOf(part);
  const others = wordsOf(whole);
  return words.length > 0 && words.every((word) => others.some((other) => wordsAreAlike(word, other)));
}

function wordsAreAlike(a: string, b: string): boolean {
  // Another number is another meeting: ticket 4711, ticket 4712.
  if (Math.min(a.length, b.length) < SHORTEST_WORD_WITH_TYPO || /\p{N}/u.test(a)) return a === b;
  const [head, tail] = commonEnds(a, b);
  return Math.max(a.length, b.length) - head - tail <= LONGEST_TYPO;
}
