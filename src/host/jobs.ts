// Long work, which runs beside the extension's thread. All that goes in and comes out is plain data.
import type { AlmanacChoice } from '../core/almanac/almanac';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import type { TextChange } from '../core/edit/take-back';
import type { TextEdit } from '../core/edit/text-edit';
import type { ImportChanges } from '../core/exchange/import';
import type { Complaint } from '../core/formats/common/content-lines';
import type { DateOrder } from '../core/formats/tables/read-table';
import type { TableFormat } from '../core/formats/tables/kinds';
import type { SortOrder } from '../core/housekeeping/sort';
import type { Merge } from '../core/housekeeping/transfer';
import type { PrintOptions } from '../core/print/options';
import type { Day, DayRange } from '../core/time/day';
import type { LocaleChoice } from '../core/time/locale-formats';
import type { Instant } from '../core/time/wall';

/** The user has stopped a job. */
export class Cancelled extends Refusal {
  constructor() {
    super(t`Cancelled`);
  }
}

/** What a job may ask of whoever started it. */
export interface Caller {
  /** Tells the user how far it is. */
  readonly report: (progress: string) => unknown;
  /** The text of the file that a calendar names for its holidays. */
  readonly neighbourText: (id: string, name: string) => Promise<string>;
}

/** A calendar of any format, which the ending of its name tells. */
export interface FileText {
  readonly id: string;
  readonly name: string;
  readonly text: string;
}

/** Who asks, where and when. */
export interface Asker {
  /** The name of a zone. */
  readonly zone: string;
  readonly today: Day;
  readonly now: Instant;
  /** The user's mail addresses. */
  readonly me: readonly string[];
  readonly firstWeekday: number;
  readonly nagDays: number;
  readonly callHosts: readonly string[];
}

export interface FileOrder {
  readonly file: FileText;
  readonly asker: Asker;
}

/** Calendars as the user has chosen to see them. */
export interface ViewOrder {
  readonly files: readonly FileText[];
  readonly asker: Asker;
  readonly hiddenCategories: readonly string[];
  /** A filter without a fault, or empty. */
  readonly query: string;
  readonly isMasked: boolean;
}

export interface ImportOrder extends FileOrder {
  readonly source: { readonly name: string; readonly bytes: Uint8Array };
  readonly isSynced: boolean;
  readonly dateOrder?: DateOrder;
}

export interface ImportFindings {
  readonly changes: ImportChanges;
  readonly summary: string;
  /** By their lines in the source. */
  readonly complaints: readonly Complaint[];
}

export interface ExportOrder extends ViewOrder {
  /** The first lines of the only entries to export, by the id of their file. */
  readonly chosen?: ReadonlyMap<string, readonly number[]>;
}

export interface TableOrder extends ViewOrder {
  readonly range: DayRange;
  readonly form: TableFormat | { readonly template: string };
}

export interface TimeReportOrder extends ViewOrder {
  readonly range: DayRange;
  readonly by: 'group' | 'category';
  readonly rate: number | undefined;
}

export interface PrintOrder extends ViewOrder {
  /** Without it, the current period of the layout. */
  readonly range: DayRange | undefined;
  readonly locale: LocaleChoice;
  readonly weekend: readonly number[];
  readonly almanac: AlmanacChoice;
  readonly options: PrintOptions;
}

export interface PreviewPages {
  /** The first pages, as SVG. */
  readonly pages: readonly string[];
  readonly pageCount: number;
  /** About the characters that no font has. */
  readonly warning: string | undefined;
}

export interface TransferOrder extends FileOrder {
  /** The first lines of the entries, or the day before which they are over. */
  readonly chosen: { readonly lines: readonly number[] } | { readonly before: Day };
  /** Nothing if that file has yet to be made. */
  readonly target: FileText | undefined;
}

export interface Transfer {
  readonly count: number;
  /** The text of the target, or what a new one begins with. */
  readonly targetText: string;
  readonly arrival: readonly TextEdit[];
  readonly departure: readonly TextEdit[];
  readonly leavesSeries: boolean;
  readonly rewritesDates: boolean;
  readonly followsHolidays: boolean;
}

interface Edited {
  readonly edits: readonly TextEdit[];
}

/** None writes anything, so each may be ended at any moment. */
interface JobKinds {
  /** For dates that make sense both ways, it gives an example of them. */
  import: { order: ImportOrder; result: ImportFindings | { readonly ambiguous: string } };
  iCalendar: { order: ExportOrder; result: { bytes: Uint8Array; count: number; remarks: readonly string[] } };
  /** Gives nothing if `copy` is up to date. */
  publish: { order: FileOrder & { copy: { name: string; bytes: Uint8Array } }; result: Uint8Array | undefined };
  table: { order: TableOrder; result: Uint8Array };
  timeReport: { order: TimeReportOrder; result: string };
  preview: { order: PrintOrder; result: PreviewPages };
  pdf: { order: PrintOrder; result: Uint8Array };
  sort: { order: FileOrder & { by: SortOrder }; result: Edited & { moved: number } };
  purge: { order: FileOrder; result: Edited & { deleted: number; duplicates: number } };
  tidyImported: { order: FileOrder; result: Edited & { tidied: number } };
  merge: { order: FileOrder & { other: FileText }; result: Edited & Omit<Merge, 'edits'> };
  /** How many entries are over before each of these days. */
  countOutdated: { order: FileOrder & { days: readonly Day[] }; result: number[] };
  takeBack: { order: { text: string; change: TextChange }; result: string };
  transfer: { order: TransferOrder; result: Transfer };
}

export type JobName = keyof JobKinds;
export type OrderOf<Name extends JobName> = JobKinds[Name]['order'];
export type ResultOf<Name extends JobName> = JobKinds[Name]['result'];
export type Job<Name extends JobName> = (order: OrderOf<Name>, caller: Caller) => Promise<ResultOf<Name>>;

export interface Jobs {
  /** Gets ready for a job that is likely to come, while the user answers a question. */
  prepare(): void;
  /** A `Refusal` of the job stays one. After `stop`, it throws `Cancelled`. */
  run<Name extends JobName>(
    name: Name,
    order: OrderOf<Name>,
    caller: Caller,
    stop: AbortSignal,
  ): Promise<ResultOf<Name>>;
}

export interface SyncOrder {
  readonly path: string;
  readonly asker: Asker;
}

/** A sync is a job that writes, and does so through its caller. */
export interface SyncCaller extends Caller {
  readonly read: () => Promise<FileText>;
  /** Resolves once the edits are on disk. If the file is no longer `before`, it stays as it is, and the answer is false. */
  readonly write: (before: string, edits: readonly TextEdit[]) => Promise<boolean>;
  readonly mayDelete: (titles: readonly string[], where: 'here' | 'there') => Promise<boolean>;
}
