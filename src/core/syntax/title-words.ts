import { t } from '../base/l10n';
import { readDay } from './dates';
import { type Entry, isDated, NONE, type TitleWord } from './entry';
import { Scanner } from './scanner';

export const TITLE_WORD = String.raw`\[(?:(age|nth)|(days|weeks|months|years)(?:=([^\[\]]{1,40}))?)\]`;
const WORDS = new RegExp(String.raw`${TITLE_WORD}|\( *\)`, 'gi');

const WORD_TO_FILL = new RegExp(TITLE_WORD, 'i');
export const hasWordToFill = (title: string): boolean => WORD_TO_FILL.test(title);

/** Finds the words to fill in, in the title at the cursor. One that cannot be filled in gets a warning and stays as it is. */
export function readTitleWords(scanner: Scanner, entry: Entry): readonly TitleWord[] {
  const isBirthday = entry.when.kind === 'birthday';
  if (!isBirthday && !entry.title.includes('[')) return NONE;
  const words: TitleWord[] = [];
  let wantsBrackets = isBirthday;
  for (const match of entry.title.matchAll(WORDS)) {
    const [text, age, unit, date] = match;
    const place = { start: match.index, end: match.index + text.length };
    const span = { start: scanner.at + place.start, end: scanner.at + place.end };
    const name = (age ?? unit ?? 'brackets').toLowerCase() as TitleWord['name'];
    const target = date === undefined ? undefined : parseTarget(scanner, date);
    if (name === 'brackets') {
      if (wantsBrackets) words.push({ ...place, name, target });
      wantsBrackets = false;
    } else if (age && !isBirthday && entry.first === undefined) {
      scanner.warn(span, t`${text} needs a \\b or \\s date to count from`);
    } else if (date !== undefined && target === undefined) {
      scanner.warn(span, t`${text} needs a date with a year, such as 2027-03-05`);
    } else if (unit && date === undefined && !isDated(entry)) {
      scanner.warn(span, t`Without a date of its own, this entry needs one here: [${unit}=2027-03-05]`);
    } else {
      words.push({ ...place, name, target });
    }
  }
  return words;
}

function parseTarget({ line, settings }: Scanner, text: string): TitleWord['target'] {
  const scanner = new Scanner(text.trim(), line, settings);
  const day = scanner.guard(() => readDay(scanner, 'A count'));
  return scanner.atEnd ? day : undefined;
}
