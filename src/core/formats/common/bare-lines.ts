import ICAL from 'ical.js';

/* Some programs break a value over lines without escaping or folding it. This tells such lines from properties. */

/** What is asked of a line that has the form of a property. */
interface Candidate {
  readonly name: string;
  readonly value: string;
  readonly text: string;
  readonly parameters: Readonly<Record<string, string | undefined>>;
}

const PROSE_PROPERTIES = ['DESCRIPTION', 'X-ALT-DESC', 'COMMENT'];
const KNOWN = new Set([
  ...Object.keys(ICAL.design.icalendar.property as object).map((name) => name.toUpperCase()),
  // Those of RFC 7986 and RFC 9074, and vCalendar's alarms.
  ...['COLOR', 'CONFERENCE', 'IMAGE', 'ACKNOWLEDGED', 'AALARM', 'DALARM'],
]);

/** What joins a line to the value before it, if it is a part of that. `parsed` is the line read as a property. */
export function jointBetween(before: Candidate, text: string, parsed: Candidate | undefined): string | undefined {
  if (PROSE_PROPERTIES.includes(before.name)) return isProse(before, text, parsed) ? '\\n' : undefined;
  const isBase64 = !parsed && /^(?:b|base64)$/i.test(before.parameters.encoding ?? '');
  return isBase64 && /^[\w+/=]+$/.test(text) ? '' : undefined;
}

const isInCapitals = ({ name, text }: Candidate): boolean => text.startsWith(name);

function isProse(before: Candidate, text: string, parsed: Candidate | undefined): boolean {
  // A damaged property is reported, and not hidden in the notes.
  if (!parsed) return !KNOWN.has(/^[A-Z-]+(?=;)/.exec(text)?.[0] ?? '');
  const { name, value } = parsed;
  if (name === 'BEGIN' || name === 'END') return !/^(?:\s*V[A-Z]+|[A-Z][\w-]*)\s*$/i.test(value);
  if (/^[\w.-]+;[\w-]+=/.test(text)) return false;
  // As in “Location: at the desk”, “Agenda:” or “https://example.org”.
  const readsAsText = /^(?:\s|\/\/|$)/.test(value);
  const isKnown = KNOWN.has(name) || name.startsWith('X-');
  // Names may be in any case, but a program keeps to one.
  const fitsCase = isInCapitals(parsed) || !isInCapitals(before);
  if (isKnown) return readsAsText && !fitsCase;
  return readsAsText || !fitsCase || /^\d/.test(name);
}
