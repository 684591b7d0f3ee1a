// The messages between the extension and its pages. Days and times are the core's numbers.
import * as v from 'valibot';
import type { AlmanacDay } from '../core/almanac/day';
import type { Extent } from '../core/edit/reschedule';
import type { TargetRef } from '../core/edit/target';
import { targetRefSchema } from '../core/edit/target-schema';
import type { CallLink } from '../core/schedule/call-links';
import type { WorkingWeek } from '../core/schedule/free-time';
import type { Color } from '../core/syntax/color';
import type { Guest, Look, Person, Properties } from '../core/syntax/entry';
import { ALL_DAYS, type Day, type DayRange } from '../core/time/day';
import type { LocaleChoice } from '../core/time/locale-formats';
import { MINUTES_IN_DAY } from '../core/time/wall';
import type { View } from '../core/view/views';

/** An entry or an occurrence, ready to be drawn. */
export interface Shown extends Look {
  readonly id: string;
  readonly ref: TargetRef;
  readonly title: string;
  readonly done: boolean;
  readonly task: boolean;
  readonly series: boolean;
  /** It stands in for an occurrence of a series. */
  readonly moved: boolean;
  readonly readOnly: boolean;
  readonly status: Properties['status'];
  readonly reply: Properties['reply'];
  readonly priority: number | undefined;
  readonly priorityColor: Color | undefined;
  readonly place: string | undefined;
}

export interface Item extends Shown, Extent {
  readonly busy: boolean;
  /** Set on a task that is shown on today because it is this many days late. */
  readonly overdueDays?: number;
  /** The lines of a journal, for the day view. */
  readonly journal?: string | undefined;
}

/** An entry in the table. */
export interface Row extends Shown {
  readonly kind: string;
  /** Its next occurrence, or for a single entry its only one. */
  readonly start: number | undefined;
  readonly allDay: boolean;
  readonly repeat: string;
  readonly categories: string;
  readonly file: string;
}

/** What the pop-over adds, which is asked for only when it opens. */
export interface Details {
  readonly extent: string;
  readonly repeat: string | undefined;
  readonly facts: readonly string[];
  readonly url: string | undefined;
  readonly calls: readonly CallLink[];
  readonly host: Person | undefined;
  readonly guests: readonly Guest[];
  /** Markdown. */
  readonly notes: string;
  /** The part of the notes that a call's service wrote. */
  readonly dialIn: string;
  readonly source: string;
}

export interface Display extends LocaleChoice {
  /** The extension's zone, which need not be the page's. */
  readonly zone: string;
  readonly secondZone: string | undefined;
  readonly firstWeekday: number;
  readonly week: WorkingWeek;
  readonly slotMinutes: number;
  readonly weekNumbers: boolean;
  readonly freeBusy: boolean;
}

export interface Choices {
  readonly query: string;
  readonly queryFault: string | undefined;
  /** The saved filter that is on. */
  readonly filterName: string | undefined;
  readonly filters: readonly { readonly name: string; readonly key?: string | undefined }[];
  readonly masked: boolean;
  readonly pins: readonly Day[];
  /** Items that are waiting to be pasted. */
  readonly cut: readonly string[];
}

export interface Contents {
  /** Nothing for the table. */
  readonly range: DayRange | undefined;
  readonly items: readonly Item[];
  readonly rows: readonly Row[];
  readonly holidays: readonly Day[];
  readonly almanac: readonly (readonly [Day, AlmanacDay])[];
  /** How many the filter and the hidden categories keep out of this view. */
  readonly hidden: number;
  /** What else keeps this from being the whole truth. */
  readonly notices: readonly string[];
  readonly hasFiles: boolean;
}

export interface FormRequest {
  readonly id: number;
  readonly heading: string;
  readonly text: string;
  /** The `\set` lines under which the text is read. */
  readonly settings: readonly string[];
  readonly file: string;
  readonly files: readonly {
    readonly id: string;
    readonly name: string;
    readonly categories: readonly {
      readonly code: string;
      readonly label: string;
      readonly color: Color | undefined;
    }[];
  }[];
}

export interface FormPreview {
  readonly next: string;
  readonly clashes: readonly string[];
}

/** A deletion that can be taken back. */
export interface UndoOffer {
  readonly id: number;
  readonly text: string;
}

export type ToPage =
  | { readonly type: 'display'; readonly display: Display; readonly choices: Choices }
  | { readonly type: 'contents'; readonly contents: Contents; readonly isPeek?: true }
  | { readonly type: 'details'; readonly id: string; readonly details: Details }
  | {
      readonly type: 'goTo';
      readonly day?: Day | undefined;
      readonly minute?: number | undefined;
      readonly view?: View | undefined;
    }
  | { readonly type: 'find' }
  | { readonly type: 'select'; readonly refs: readonly TargetRef[] }
  | { readonly type: 'undoOffer'; readonly offer: UndoOffer | undefined }
  | { readonly type: 'form'; readonly form: FormRequest }
  | { readonly type: 'formPreview'; readonly id: number; readonly preview: FormPreview }
  | { readonly type: 'formSaved'; readonly id: number; readonly fault: string | undefined };

const whole = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const MARGIN = 40_000;
const day = whole(ALL_DAYS.from - MARGIN, ALL_DAYS.until + MARGIN);
const wall = whole((ALL_DAYS.from - MARGIN) * MINUTES_IN_DAY, (ALL_DAYS.until + MARGIN) * MINUTES_IN_DAY);
const range = v.object({ from: day, until: day });
const extentSchema = v.object({ allDay: v.boolean(), start: wall, end: wall });
export const momentSchema = v.object({ day, minute: v.optional(whole(0, MINUTES_IN_DAY - 1)) });

/** The commands that a page may run, without their `daybook.`: on entries, on a day, and on nothing. */
const ENTRY_COMMANDS = [
  'reveal',
  'edit',
  'markDone',
  'markNotDone',
  'delete',
  'cut',
  'copy',
  'postponeDay',
  'postponeWeek',
  'change',
  'putBack',
  'joinMeeting',
] as const;
const DAY_COMMANDS = ['paste', 'cutDay', 'copyDay', 'togglePin', 'showDay'] as const;
const PLAIN_COMMANDS = [
  'openFile',
  'addAppointment',
  'goToDate',
  'undo',
  'redo',
  'saveFilter',
  'applyFilter',
  'toggleMask',
  'findFreeSlot',
] as const;

export type EntryCommand = (typeof ENTRY_COMMANDS)[number];

export const toHostSchema = v.variant('type', [
  v.object({ type: v.literal('ready'), zone: v.string() }),
  v.object({ type: v.literal('show'), range: v.optional(range) }),
  v.object({ type: v.literal('peek'), range: range }),
  v.object({ type: v.literal('describe'), id: v.string(), ref: targetRefSchema }),
  v.object({ type: v.literal('act'), command: v.picklist(ENTRY_COMMANDS), refs: v.array(targetRefSchema) }),
  v.object({ type: v.literal('actOnDay'), command: v.picklist(DAY_COMMANDS), moment: momentSchema }),
  v.object({ type: v.literal('run'), command: v.picklist(PLAIN_COMMANDS), name: v.optional(v.string()) }),
  v.object({ type: v.literal('create'), extent: extentSchema }),
  v.object({
    type: v.literal('drop'),
    copy: v.boolean(),
    moves: v.array(v.object({ ref: targetRefSchema, to: extentSchema })),
  }),
  v.object({ type: v.literal('answerUndoOffer'), id: v.number(), undo: v.boolean() }),
  v.object({ type: v.literal('filter'), query: v.string() }),
  v.object({ type: v.literal('previewForm'), id: v.number(), text: v.string() }),
  v.object({ type: v.literal('saveForm'), id: v.number(), text: v.string(), file: v.string() }),
  v.object({ type: v.literal('openLink'), url: v.string() }),
  v.object({ type: v.literal('showProblems') }),
]);

export type ToHost = v.InferOutput<typeof toHostSchema>;

export interface ToNavigator {
  readonly display: Display;
  readonly counts: readonly (readonly [Day, number])[];
  readonly holidays: readonly Day[];
  readonly pins: readonly Day[];
}

export const fromNavigatorSchema = v.variant('type', [
  v.object({ type: v.literal('show'), range }),
  v.object({ type: v.literal('open'), day }),
]);

export type FromNavigator = v.InferOutput<typeof fromNavigatorSchema>;
