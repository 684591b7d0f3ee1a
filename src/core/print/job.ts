import type { Almanac } from '../almanac/almanac';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import { NO_TITLE } from '../base/strings';
import { masked } from '../filter/mask';
import type { Located, Outlook } from '../schedule/calendar';
import { byDay } from '../schedule/days';
import { lookOf } from '../schedule/look';
import { listOccurrences, type Occurrence } from '../schedule/occurrences';
import { titleOf } from '../schedule/titles';
import { channelsOf, hexOf } from '../syntax/color';
import { type Entry, isCancelled, isDeclined } from '../syntax/entry';
import { inherits } from '../syntax/nesting';
import { type Day, type DayRange, weekdayOf } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { hoursOn } from '../wording/phrases';
import { below, type Box, Canvas, FAINT, INK, inset, type Measure, type Type } from './canvas';
import { legible, tinted } from './ink';
import { MM, type PrintOptions } from './options';

export interface PrintRequest {
  readonly outlook: Outlook;
  readonly range: DayRange;
  readonly today: Day;
  readonly formats: Formats;
  readonly firstWeekday: number;
  readonly weekend: readonly number[];
  readonly almanac: Almanac;
  readonly options: PrintOptions;
}

/** A paragraph of a printout. */
export interface Line extends Type {
  readonly text: string;
  /** Stands before the text, in a column of its own where there is room. */
  readonly lead?: string;
  readonly isHeading?: boolean;
  readonly indent?: number;
}

export const wholeText = ({ lead, text }: Line): string => (lead ? `${lead} ${text}` : text);

const MOST_PAGES = 2000;
const ROOM_AROUND_BINDER_MM = 10;
const BORDER_PADDING_MM = 3;
/** The foot of a page that names its owner, in points. `rise` is from the bottom to the top of the name. */
const FOOT = { height: 11, rise: 8, largestSize: 7 };
const HEADING_HEIGHT_EM = 1.6;
const EVENT_EM = 0.92;
const BLACK = [0, 0, 0];
/** A tint of black looks heavier than one of a colour. */
const GREY_TINT = 0.6;

const isUnprinted = (entry: Entry): boolean => inherits(entry, ({ unprinted }) => unprinted);

/** Small binder pages fit side by side on a sheet that is turned. */
const suitsLandscape = ({ layout, binder, paper }: PrintOptions): boolean =>
  layout === 'organizer'
    ? binder[1] + ROOM_AROUND_BINDER_MM * MM < Math.min(...paper)
    : ['month', 'week', 'year'].includes(layout);

/** What all layouts share: the entries to print, their wording and colours, and the frame of a page. */
export class Job {
  readonly canvas: Canvas;
  readonly options: PrintOptions;
  readonly outlook: Outlook;
  readonly #days: ReadonlyMap<Day, Occurrence[]>;

  /** `range` is that of the request, widened to whole pages. */
  constructor(
    readonly request: PrintRequest,
    readonly range: DayRange,
    measure: Measure,
  ) {
    const { outlook, options } = request;
    const isWide = options.orientation === 'auto' ? suitsLandscape(options) : options.orientation === 'landscape';
    const short = Math.min(...options.paper);
    const long = Math.max(...options.paper);
    this.canvas = new Canvas(isWide ? long : short, isWide ? short : long, measure);
    this.options = options;
    this.outlook = {
      ...outlook,
      calendars: outlook.calendars.map(masked),
      includes: (entry, calendar) =>
        !isUnprinted(entry) && (options.tasks || !entry.task) && (outlook.includes?.(entry, calendar) ?? true),
    };
    const { occurrences, problems } = listOccurrences(this.outlook, range);
    if (problems.length > 0)
      throw new Refusal(t`An entry has more than 100,000 occurrences in these days. Print fewer days.`);
    this.#days = byDay(occurrences, range);
  }

  on(day: Day): readonly Occurrence[] {
    return this.#days.get(day) ?? [];
  }

  /** Begins a page, and returns the room on it. */
  newPage(): Box {
    const { canvas, options } = this;
    canvas.pages.push([]);
    if (canvas.pages.length > MOST_PAGES) throw new Refusal(t`This would be more than 2,000 pages. Print fewer days.`);
    let box = inset({ x: 0, y: 0, width: canvas.width, height: canvas.height }, options.margin * MM);
    if (options.border) {
      canvas.box(box, { stroke: INK });
      box = inset(box, BORDER_PADDING_MM * MM);
    }
    if (!options.owner) return box;
    const size = Math.min(FOOT.largestSize, box.width / canvas.widthOf(options.owner, { size: 1 }));
    canvas.text(options.owner, box.x + box.width, box.y + box.height - FOOT.rise, { size, color: FAINT }, 1);
    return { ...box, height: box.height - FOOT.height };
  }

  /** Writes a heading as large as fits, and returns the room under it. */
  heading(text: string, box: Box, scale = 2): Box {
    const size = Math.min(this.options.size * scale, box.width / this.canvas.widthOf(text, { size: 1, bold: true }));
    this.canvas.text(text, box.x, box.y, { size, bold: true });
    return below(box, size * HEADING_HEIGHT_EM);
  }

  /** `strength` runs from 0 for white to 1 for a colour that is dark enough for text. */
  colorOf(located: Located, strength = 1): string {
    const color = this.options.color ? (lookOf(located).color ?? located.entry.priority) : undefined;
    const channels = color === undefined ? BLACK : channelsOf(color);
    if (strength >= 1) return hexOf(tinted(legible(channels), strength));
    return hexOf(tinted(channels, color === undefined ? strength * GREY_TINT : strength));
  }

  shadeOf(day: Day): string | undefined {
    const isHoliday =
      this.request.almanac(day).isHoliday || this.on(day).some(({ entry }) => entry.holiday && !isCancelled(entry));
    if (isHoliday) return this.options.color ? '#fbe3e0' : '#dddddd';
    return this.request.weekend.includes(weekdayOf(day)) ? '#f3f3f3' : undefined;
  }

  /** `hours` is `start` where there is no room for both ends. */
  lineOf(occurrence: Occurrence, day: Day, hours: 'start' | 'all', size = this.options.size): Line {
    const { entry, done } = occurrence;
    const lead = hoursOn(occurrence, day, this.request.formats.clock);
    const checkbox = done ? '☑ ' : '☐ ';
    const mark = entry.task ? checkbox : '';
    const place = hours === 'all' && entry.properties.at ? ` · ${entry.properties.at.join(', ')}` : '';
    return {
      text: mark + (titleOf(occurrence, this.request.today) || NO_TITLE) + place,
      lead: hours === 'all' ? lead : (lead.split('–')[0] ?? ''),
      size,
      color: this.colorOf(occurrence),
      bold: lookOf(occurrence).style?.includes('bold') ?? false,
      struck: (done && !entry.task) || isCancelled(entry) || isDeclined(entry),
    };
  }

  eventLines(day: Day, size = this.options.size): Line[] {
    return this.request.almanac(day).events.map((text) => ({ text, size: size * EVENT_EM, color: FAINT }));
  }

  /** The other calendar's date and the sun, where those layers are on. */
  asideOf(day: Day): string {
    const { otherDate, daylight } = this.request.almanac(day);
    return [otherDate, daylight].filter(Boolean).join('  ');
  }
}

export const daysOf = ({ from, until }: DayRange): Day[] => Array.from({ length: until - from }, (_, at) => from + at);
