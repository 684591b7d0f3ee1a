import { categoryCode } from '../../syntax/categories';
import type { EntryData, Guest, Moment } from '../../syntax/entry';
import type { Zone } from '../../time/zone';
import type { Complaint } from './content-lines';

export interface ImportedEntry {
  readonly entry: EntryData;
  /** Where it begins in the file that it came from. */
  readonly line: number;
  /** Daybook wrote it there, and nothing has changed it since. */
  readonly isOriginal?: boolean;
  /** It was sent to the user. Unlike a feed's, its UID lasts, and it may be older than what has arrived since. */
  readonly isInvitation?: boolean;
}

export interface Attendee extends Guest {
  readonly isUser: boolean;
  /** Their `PARTSTAT`. */
  readonly state: string;
}

/** The methods of RFC 5546 that speak of a meeting, and are not a version of it. */
export const MESSAGE_METHODS = ['REPLY', 'CANCEL', 'ADD', 'COUNTER', 'DECLINECOUNTER', 'REFRESH'] as const;

export interface Message {
  readonly method: (typeof MESSAGE_METHODS)[number];
  readonly line: number;
  readonly uid: string | undefined;
  readonly title: string;
  readonly sequence: number | undefined;
  /** The one occurrence that it is about, or with `isOnward` the first. */
  readonly occurrence: (Moment & { readonly zone: Zone | undefined }) | undefined;
  readonly isOnward: boolean;
  readonly attendees: readonly Attendee[];
  /** What it repeats of the meeting, if that has a date. */
  readonly entry: EntryData | undefined;
}

export interface ImportedCalendar {
  readonly entries: readonly ImportedEntry[];
  /** `\C` lines by code. */
  readonly categories: ReadonlyMap<string, readonly string[]>;
  /** The `\set holidays=` that the entries count on. */
  readonly holidays: string | undefined;
  readonly complaints: readonly Complaint[];
  readonly messages?: readonly Message[];
  /** The clock that its times without a zone are meant for. */
  readonly zone?: Zone;
}

/** No file or terminal has a use for control characters. */
export const cleaned = (text: string): string => text.replace(/[^\P{Cc}\n\t]|[\u2028\u2029]/gu, ' ');

export const codeFor = (label: string): string =>
  categoryCode(label.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_').replace(/^_|_$/g, ''));
export const definitionFor = (label: string): [code: string, lines: string[]] => [
  codeFor(label),
  [`\\C ${codeFor(label)}=${label}`],
];

/** Printable Latin-1, with single spaces between the words. */
const isTidy = (text: string): boolean => !/[^ -~¡-ÿ]| {2}|^ | $/.test(text);

export const oneLine = (text: string): string => (isTidy(text) ? text : cleaned(text).replace(/\s+/g, ' ').trim());
