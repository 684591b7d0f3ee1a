import type { BackupReason } from '../core/backups/rotation';
import { Refusal } from '../core/base/refusal';
import { quoted } from '../core/syntax/source';
import { zoneNamed } from '../core/syntax/zones';
import { type Day, type DayRange, parseIsoDay } from '../core/time/day';
import { dayOfWall } from '../core/time/wall';
import type { Zone } from '../core/time/zone';
import { now } from '../node/clock';
import { hostZone } from '../node/host-zone';

export type Flags = Readonly<Record<string, string | boolean | undefined>>;

export interface Invocation {
  readonly operands: readonly string[];
  readonly flags: Flags;
  readonly today: Day;
  readonly zone: Zone;
  /** The user's mail addresses. */
  readonly me: readonly string[];
}

/** 0: fine. 1: a file has errors. 2: the command could not run. */
export type ExitStatus = 0 | 1 | 2;

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, { readonly type: 'string' | 'boolean' }>>;
  run(invocation: Invocation): Promise<ExitStatus>;
}

export const BACKUP_FLAG = { 'no-backup': { type: 'boolean' } } as const;
export const backupFor = (flags: Flags, reason: BackupReason): BackupReason | undefined =>
  flags['no-backup'] ? undefined : reason;

export const textFlags = (names: readonly string[]): Command['flags'] =>
  Object.fromEntries(names.map((name) => [name, { type: 'string' }]));

export function dayFlag(flags: Flags, name: string): Day | undefined {
  const text = flags[name];
  if (typeof text !== 'string') return undefined;
  const day = parseIsoDay(text);
  if (day === undefined) throw new Refusal(`--${name} takes a date such as 2027-03-05, not ${quoted(text)}`);
  return day;
}

export function invocationOf(operands: readonly string[], flags: Flags): Invocation {
  const zone = typeof flags.zone === 'string' ? zoneNamed(flags.zone) : hostZone();
  if (!zone) throw new Refusal(`--zone takes a name such as Europe/Berlin, not ${quoted(String(flags.zone))}`);
  const addresses = typeof flags.me === 'string' ? flags.me : (process.env.DAYBOOK_ME ?? '');
  const me = addresses.split(/[\s,]+/).filter(Boolean);
  return { operands, flags, zone, me, today: dayFlag(flags, 'today') ?? dayOfWall(zone.toWall(now())) };
}

/** Keeps a file's text from sending escape sequences to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export function printLines(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(`${lines.map(printable).join('\n')}\n`);
}

export function choiceFlag<const T extends string>(flags: Flags, name: string, choices: readonly T[]): T | undefined {
  const choice = choices.find((each) => each === flags[name]);
  if (flags[name] === undefined || choice) return choice;
  throw new Refusal(`--${name} takes ${choices.join(', ')}, not ${quoted(String(flags[name]))}`);
}

export function rangeFlags(flags: Flags, otherwise: DayRange): DayRange {
  const range = {
    from: dayFlag(flags, 'from') ?? otherwise.from,
    until: (dayFlag(flags, 'to') ?? otherwise.until - 1) + 1,
  };
  if (range.from >= range.until) throw new Refusal('--to must not be before --from');
  return range;
}
