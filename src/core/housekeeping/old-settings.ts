import { t } from '../base/l10n';
import { quoted } from '../syntax/source';

/** What an `ANW.INI` of Ample Notice says. */
export interface OldSettings {
  /** `\set` values by key. */
  readonly fileSettings: ReadonlyMap<string, string>;
  /** The `daybook.clock` setting. */
  readonly clock: '12' | '24' | undefined;
  /** Each line that is not carried over, with the reason if it is one of the three known. */
  readonly unused: readonly string[];
}

const truthOf = (value: string): boolean | undefined =>
  /^(?:1|y|yes|true|on)$/i.test(value) ? true : /^(?:0|n|no|false|off)$/i.test(value) ? false : undefined;

function settingFor(key: string, value: string): readonly [string, string | undefined] | undefined {
  const truth = truthOf(value);
  if (key === 'european') return ['order', truth === undefined ? undefined : truth ? 'dmy' : 'mdy'];
  if (key === 'military') return ['military', truth === undefined ? undefined : truth ? 'on' : 'off'];
  return key === 'centurybreak'
    ? ['century', /^(?:19|20)?\d?\d$/.test(value) ? String(Number(value) % 100) : undefined]
    : undefined;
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
  const military = fileSettings.get('military');
  return { fileSettings, clock: military === undefined ? undefined : military === 'on' ? '24' : '12', unused };
}
