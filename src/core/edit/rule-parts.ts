import { Refusal } from '../base/refusal';
import type { EntryData } from '../syntax/entry';
import { needsTime, parseRule, type Rule } from '../syntax/rule';
import { dayOfWall, isoWall, MINUTES_IN_DAY, type Wall, wallOf } from '../time/wall';

type RuleParts = Readonly<Record<string, string | undefined>>;

export const ruleOf = ({ when }: EntryData): Rule | undefined => (when.kind === 'rule' ? when.rule : undefined);

/** Its rule names times of day, so that each occurrence has a start of its own. */
export function hasRuleTimes(data: EntryData): boolean {
  const rule = ruleOf(data);
  return rule !== undefined && needsTime(rule);
}

/** Sets parts of an entry's rule, or with `undefined` takes them out. An entry without a rule stays as it is. */
export function withRuleParts(data: EntryData, changes: RuleParts): EntryData {
  const old = ruleOf(data);
  if (!old) return data;
  const parts = new Map<string, string>();
  for (const part of old.text.split(';').filter(Boolean)) {
    const [name = '', value = ''] = part.split('=');
    parts.set(name, value);
  }
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) parts.delete(name);
    else parts.set(name, value);
  }
  const text = [...parts].map(([name, value]) => `${name}=${value}`).join(';');
  const rule = parseRule(text, (message) => {
    throw new Refusal(message);
  });
  return { ...data, when: { kind: 'rule', rule } };
}

/** The value of a list such as BYHOUR, which is left out when it is empty. */
export const listPart = (values: readonly number[]): string | undefined => values.join(',') || undefined;

/** The rule's UNTIL on the entry's own clock. */
export function untilOf(data: EntryData): Wall | undefined {
  const until = ruleOf(data)?.until;
  if (!until) return undefined;
  const wall = wallOf(until.day, until.minute ?? MINUTES_IN_DAY - 1);
  const zone = until.utc ? data.time?.zone : undefined;
  return zone ? zone.toWall(wall as number) : wall;
}

/** Ends a rule with its start at `wall`. The standard wants that in UTC for an entry with a zone. */
export function withUntil(data: EntryData, wall: Wall): EntryData {
  const zone = data.time?.zone;
  const reading: number = zone ? zone.toInstant(wall) : wall;
  const digits = isoWall(reading).replace(/[-:]/g, '');
  return withRuleParts(data, { UNTIL: `${digits}00${zone ? 'Z' : ''}` });
}

/** Says a daily or slower rule's UNTIL with `\e`, which does not depend on the time of day. */
export function withUntilAsLast(data: EntryData): EntryData {
  const until = untilOf(data);
  if (until === undefined || hasRuleTimes(data)) return data;
  const lastDay = dayOfWall(until - (data.time?.start ?? 0));
  const last = Math.min(lastDay, data.last ?? Infinity);
  if (last < (data.first ?? last)) return data;
  return { ...withRuleParts(data, { UNTIL: undefined }), last };
}
