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
import { type Entry, isCancelled } from '../syntax/entry';
import { inherits } from '../syntax/nesting';
import { type Day, type DayRange, weekdayOf } from '../time/day';
import type { Formats } from '../time/locale-formats';
import { hoursOn } from '../wording/phrases';
import { below, type Box, Canvas, FAINT, INK, inset, type Measure, type Type } from './canvas';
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
const isUnprinted = (entry: Entry): boolean => inherits(entry, ({ unprinted }) => unprinted);

/** Small binder pages fit side by side on a sheet that is turned. */
const suitsLandscape = ({ layout, binder, paper }: PrintOptions): boolean =>
  layout === 'organizer' ? binder[1] + 10 * MM < Math.min(...paper) : ['month', 'week', 'year'].includes(layout);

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
    const [short, long] = [Math.min(...options.paper), Math.max(...options.paper)];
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
    if (canvas.pages.push([]) > MOST_PAGES)
      throw new Refusal(t`This would be more than 2,000 pages. Print fewer days.`);
    let box = inset({ x: 0, y: 0, width: canvas.width, height: canvas.height }, options.margin * MM);
    if (options.border) canvas.box(box, { stroke: INK });
    if (options.border) box = inset(box, 3 * MM);
    if (!options.owner) return box;
    const type = { size: Math.min(7, box.width / canvas.widthOf(options.owner, { size: 1 })), color: FAINT };
    canvas.text(options.owner, box.x + box.width, box.y + box.height - 8, type, 1);
    return { ...box, height: box.height - 11 };
  }

  /** Writes a heading as large as fits, and returns the room under it. */
  heading(text: string, box: Box, scale = 2): Box {
    const size = Math.min(this.options.size * scale, box.width / this.canvas.widthOf(text, { size: 1, bold: true }));
    this.canvas.text(text, box.x, box.y, { size, bold: true });
    return below(box, size * 1.6);
  }

  /** `strength` runs from 0 for white to 1 for a colour that is dark enough for text. */
  colorOf(located: Located, strength = 1): string {
    const color = this.options.color ? (lookOf(located).color ?? located.entry.priority) : undefined;
    const channels = color === undefined ? [0, 0, 0] : channelsOf(color);
    const dimming =
      strength < 1
        ? 1
        : Math.min(1, 330 / channels.reduce((sum, each) => sum + each, 1), 170 / Math.max(...channels, 1));
    return hexOf(
      channels.map((each) =>
        Math.round(255 - (255 - each * dimming) * (color === undefined && strength < 1 ? strength * 0.6 : strength)),
      ),
    );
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
    const box = entry.task ? (done ? '☑ ' : '☐ ') : '';
    const place = hours === 'all' && entry.properties.at ? ` · ${entry.properties.at.join(', ')}` : '';
    return {
      text: box + (titleOf(occurrence, this.request.today) || NO_TITLE) + place,
      lead: hours === 'all' ? lead : (lead.split('–')[0] ?? ''),
      size,
      color: this.colorOf(occurrence),
      bold: lookOf(occurrence).style?.includes('bold') ?? false,
      struck: (done && !entry.task) || isCancelled(entry),
    };
  }

  eventLines(day: Day, size = this.options.size): Line[] {
    return this.request.almanac(day).events.map((text) => ({ text, size: size * 0.92, color: FAINT }));
  }

  /** The other calendar's date and the sun, where those layers are on. */
  asideOf(day: Day): string {
    const { otherDate, daylight } = this.request.almanac(day);
    return [otherDate, daylight].filter(Boolean).join('  ');
  }
}

export const daysOf = ({ from, until }: DayRange): Day[] => Array.from({ length: until - from }, (_, at) => from + at);
