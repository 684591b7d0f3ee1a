import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { log } from '../../core/base/log';
import type { WorkingWeek } from '../../core/schedule/free-time';
import { parseEntryLine } from '../../core/syntax/entry-line';
import { DEFAULT_SETTINGS } from '../../core/syntax/settings';
import { quoted } from '../../core/syntax/source';
import { zoneNamed } from '../../core/syntax/zones';
import type { Day } from '../../core/time/day';
import { Formats } from '../../core/time/locale-formats';
import { weekdayNamed } from '../../core/time/names';
import {
  dayOfWall,
  type Instant,
  minuteOfWall,
  MINUTES_IN_DAY,
  MINUTES_IN_HOUR,
  MS_IN_SECOND,
  type Wall,
} from '../../core/time/wall';
import type { Zone } from '../../core/time/zone';
import type { Viewpoint } from '../../core/wording/viewpoint';
import { host } from '../workbench/host';
import { report, warn } from '../workbench/messages';
import { onSettingChange, setting } from '../workbench/settings';

const USUAL_HOURS = { start: 9, end: 17 };

/** The time, the zone and the way to write them. It ticks against the wall clock, since timers stall in sleep. */
export class Clock implements Viewpoint, vscode.Disposable {
  #chosenZone = chosenZone();
  #machineZone = host.time.zoneAtStart();
  #formats: Formats | undefined;
  #minute = Math.floor(this.now);
  #isTicking = false;
  #today = this.today;

  readonly #second = new vscode.EventEmitter<void>();
  readonly #minuteChange = new vscode.EventEmitter<void>();
  readonly #dayChange = new vscode.EventEmitter<void>();
  readonly onSecond = this.#second.event;
  readonly onMinute = this.#minuteChange.event;
  /** A new day, another zone, or another way to write times. */
  readonly onDay = this.#dayChange.event;

  readonly #timer = setInterval(() => void this.#tick().catch(report), MS_IN_SECOND);
  readonly #listener = onSettingChange(() => this.#reset(), 'timeZone', 'locale', 'clock');
  readonly #focus = vscode.window.onDidChangeWindowState(({ focused }) => focused && this.followMachine());

  constructor() {
    // The extension host may have begun long before Daybook woke, and in another zone.
    void this.followMachine();
  }

  get zone(): Zone {
    return this.#chosenZone ?? this.#machineZone;
  }

  get now(): Instant {
    return host.time.now();
  }

  get wall(): Wall {
    return this.zone.toWall(this.now);
  }

  get today(): Day {
    return dayOfWall(this.wall);
  }

  get minute(): number {
    return minuteOfWall(this.wall);
  }

  get formats(): Formats {
    return (this.#formats ??= chosenFormats());
  }

  get firstWeekday(): number {
    const name = setting('firstWeekday');
    return name === 'locale' ? this.formats.week.first : weekdayNamed(name);
  }

  get week(): WorkingWeek {
    const { time } = parseEntryLine(`!Mon ${setting('workingHours')}`, DEFAULT_SETTINGS).entry ?? {};
    const hours =
      time?.end === undefined
        ? { start: USUAL_HOURS.start * MINUTES_IN_HOUR, end: USUAL_HOURS.end * MINUTES_IN_HOUR }
        : { start: time.start, end: time.end > time.start ? time.end : MINUTES_IN_DAY };
    return {
      ...hours,
      weekend: setting('weekend').length > 0 ? setting('weekend').map(weekdayNamed) : this.formats.week.weekend,
    };
  }

  /** Takes up a change of the machine's zone. */
  async followMachine(): Promise<void> {
    if (this.#chosenZone) return;
    const zone = await host.time.currentZone();
    if (!zone || zone.name === this.#machineZone.name) return;
    log.info(`The machine's zone is now ${zone.name}`);
    this.#machineZone = zone;
    this.#announceDay();
  }

  dispose(): void {
    clearInterval(this.#timer);
    vscode.Disposable.from(this.#listener, this.#focus, this.#second, this.#minuteChange, this.#dayChange).dispose();
  }

  async #tick(): Promise<void> {
    if (this.#isTicking) return;
    const minute = Math.floor(this.now);
    if (minute !== this.#minute) {
      this.#minute = minute;
      // A machine may wake in another zone, so no alarm is looked at before that is known.
      this.#isTicking = true;
      await this.followMachine().finally(() => (this.#isTicking = false));
      if (this.today !== this.#today) this.#announceDay();
      this.#minuteChange.fire();
    }
    this.#second.fire();
  }

  #reset(): void {
    this.#chosenZone = chosenZone();
    this.#formats = undefined;
    this.#announceDay();
    void this.followMachine();
  }

  #announceDay(): void {
    this.#today = this.today;
    this.#dayChange.fire();
  }
}

function chosenZone(): Zone | undefined {
  const name = setting('timeZone').trim();
  if (!name) return undefined;
  const zone = zoneNamed(name);
  if (!zone)
    void warn(
      t`daybook.timeZone is ${quoted(name)}, which is not a zone such as Europe/Berlin. Times are shown in this machine's zone.`,
    );
  return zone;
}

/** VS Code's language has no region, so the system's locale is taken where it is the same language. */
function chosenFormats(): Formats {
  const system = new Intl.DateTimeFormat().resolvedOptions().locale;
  const usual = system.split('-')[0] === vscode.env.language.split('-')[0] ? system : vscode.env.language;
  const locale = [setting('locale'), usual].find(isLocale) ?? 'en';
  return new Formats({ locale, hour12: setting('clock') === 'locale' ? undefined : setting('clock') === '12' });
}

function isLocale(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}
