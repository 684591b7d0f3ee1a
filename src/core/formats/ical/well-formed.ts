import type { Component, ContentLine } from '../common/content-lines';

const PARAMETER_VALUE = '(?:"[^"]*"|[^";:,]*)';
/** RFC 5545, 3.1. */
const HEAD = new RegExp(`^[A-Z\\d-]+(?:;[A-Z\\d-]+=${PARAMETER_VALUE}(?:,${PARAMETER_VALUE})*)*:`, 'i');
const CONTROL = /[^\P{Cc}\t]/u;
const STAMP = /^\d{8}T\d{6}Z?$/;
const LENGTH = /^[+-]?P(?=.*\d)(?:\d+W|(?:\d+D)?(?:T(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/i;
const URI = /^[a-z][a-z\d+.-]*:\S+$/i;
const WORD = /^[a-z\d-]+$/i;
const COUNT = /^\d+$/;

/** The values that other programs parse, and may refuse a whole file for. */
const VALUES: Readonly<Record<string, readonly RegExp[]>> = {
  ACTION: [WORD],
  ATTENDEE: [URI],
  CLASS: [WORD],
  COMPLETED: [STAMP],
  CREATED: [STAMP],
  DURATION: [LENGTH],
  GEO: [/^[+-]?\d+(?:\.\d+)?;[+-]?\d+(?:\.\d+)?$/],
  'LAST-MODIFIED': [STAMP],
  ORGANIZER: [URI],
  'PERCENT-COMPLETE': [/^(?:100|\d\d?)$/],
  PRIORITY: [/^\d$/],
  REPEAT: [COUNT],
  SEQUENCE: [COUNT],
  STATUS: [/^(?:TENTATIVE|CONFIRMED|CANCELLED|NEEDS-ACTION|COMPLETED|IN-PROCESS|DRAFT|FINAL)$/i],
  TRANSP: [/^(?:OPAQUE|TRANSPARENT)$/i],
  TRIGGER: [LENGTH, STAMP],
};

const ONCE_ONLY = new Set([...Object.keys(VALUES).filter((name) => name !== 'ATTENDEE'), 'LOCATION', 'SUMMARY', 'URL']);

const isWellFormed = ({ name, value, text }: ContentLine): boolean =>
  HEAD.test(text) && !CONTROL.test(text) && (VALUES[name]?.some((shape) => shape.test(value)) ?? true);

/** Without malformed lines, a second of what may be said once, and alarms that could not ring. */
export function wellFormed(component: Component): Component {
  const seen = new Set<string>();
  const lines = component.lines.filter(isWellFormed).filter(({ name }) => {
    const isRepeated = seen.has(name) && ONCE_ONLY.has(name);
    seen.add(name);
    return !isRepeated;
  });
  const children = component.children
    .map(wellFormed)
    .filter((alarm) => alarm.lines.some(({ name }) => name === 'TRIGGER'));
  return { ...component, lines, children };
}
