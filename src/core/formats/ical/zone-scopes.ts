import { type Component, lineNamed, unescapeText } from '../common/content-lines';
import { ZoneBook } from './zone-book';

/** One VCALENDAR of a file, with what strays around it. */
export interface ZoneScope {
  /** At every depth. */
  readonly components: readonly Component[];
  readonly book: ZoneBook;
  /** The zone of its times that name none. */
  readonly home: string | undefined;
}

export function flattened(components: readonly Component[], all: Component[] = []): Component[] {
  for (const component of components) {
    all.push(component);
    if (component.children.length > 0) flattened(component.children, all);
  }
  return all;
}

/** A TZID means what its own VCALENDAR says (RFC 5545, 3.2.19). */
export function zoneScopes(roots: readonly Component[]): ZoneScope[] {
  // Invitations that are joined into one file repeat their definitions, which are slow to work out.
  const books = new Map<string, ZoneBook>();
  return byCalendar(roots).map((group) => {
    const components = flattened(group);
    const definitions = components.filter(({ name }) => name === 'VTIMEZONE');
    const key = JSON.stringify(flattened(definitions).map(({ name, lines }) => [name, lines.map(({ text }) => text)]));
    const book = books.get(key) ?? new ZoneBook(definitions);
    books.set(key, book);
    const calendar = group.find(isCalendar);
    return { components, book, home: calendar && homeOf(calendar) };
  });
}

const isCalendar = ({ name }: Component): boolean => name === 'VCALENDAR';

function byCalendar(roots: readonly Component[]): Component[][] {
  const first = roots.find(isCalendar);
  const groups: Component[][] = [[]];
  for (const root of roots) {
    if (isCalendar(root) && root !== first) groups.push([]);
    groups.at(-1)?.push(root);
  }
  return groups;
}

function homeOf(calendar: Component): string | undefined {
  // What Daybook writes without a zone is meant to float.
  if (lineNamed(calendar, 'PRODID')?.value.startsWith('-//Daybook//')) return undefined;
  return unescapeText(lineNamed(calendar, 'X-WR-TIMEZONE')?.value ?? '').trim() || undefined;
}

/** Whether X-WR-TIMEZONE concerns a component. Beside a start with a TZID, a bare time is on that clock; days have none. */
export function takesHomeZone(component: Component): boolean {
  const start = lineNamed(component, 'DTSTART') ?? lineNamed(component, 'DUE') ?? lineNamed(component, 'RECURRENCE-ID');
  if (!start || start.parameters.tzid || !/T/i.test(start.value)) return false;
  const isAllDay = /true/i.test(lineNamed(component, 'X-MICROSOFT-CDO-ALLDAYEVENT')?.value ?? '');
  const isOwn = component.lines.some(({ name }) => name.startsWith('X-DAYBOOK-'));
  return !isAllDay && !isOwn && start.parameters.value?.toUpperCase() !== 'DATE';
}
