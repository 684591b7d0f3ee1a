import { t } from '../base/l10n';
import { quoted } from '../syntax/source';
import { YEARS_IN_CENTURY } from '../time/day';

/** What an `ANW.INI` of Ample Notice says. */
export interface OldSettings {
  /** `\set` values by key. */
  readonly fileSettings: ReadonlyMap<string, string>;
  /** The `daybook.clock` setting. */
  readonly clock: '12' | '24' | undefined;
  /** Each line that is not carried over, with the reason if it is one of the three known. */
  readonly unused: readonly string[];
}

function byTruth<T>(value: string, ifTrue: T, ifFalse: T): T | undefined {
  if (/^(?:1|y|yes|true|on)$/i.test(value)) return ifTrue;
  return /^(?:0|n|no|false|off)$/i.test(value) ? ifFalse : undefined;
}

function settingFor(key: string, value: string): readonly [string, string | undefined] | undefined {
  if (key === 'european') return ['order', byTruth(value, 'dmy', 'mdy')];
  if (key === 'military') return ['military', byTruth(value, 'on', 'off')];
  if (key !== 'centurybreak') return undefined;
  const isYear = /^(?:19|20)?\d?\d$/.test(value);
  return ['century', isYear ? String(Number(value) % YEARS_IN_CENTURY) : undefined];
}

export function readOldSettings(text: string): OldSettings {
  const fileSettings = new Map<string, string>();
  const unused: string[] = [];
  for (const line of text.split(/[\r\n]+/)) {
    const [, key, value = ''] = /^([^;#[=][^=]*)=([^;]*)/.exec(line.trim()) ?? [];
    if (key === undefined) continue;
    const [name, converted] = settingFor(key.trim().toLowerCase(), value.replace(/[\s"\p{Cc}]/gu, '')) ?? [];
    if (name && converted !== undefined) fileSettings.set(name, converted);
    else unused.push(name ? t`${key.trim()} (${quoted(value.trim())} is not understood)` : key.trim());
  }
  const clock = byTruth(fileSettings.get('military') ?? '', '24', '12');
  return { fileSettings, clock, unused };
}
