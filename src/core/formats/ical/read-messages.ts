import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import type { EntryData, Guest } from '../../syntax/entry';
import { type Component, type ContentLine, lineNamed, linesNamed, unescapeText } from '../common/content-lines';
import { withoutCancelledPrefix } from '../common/identity';
import { type Attendee, type Message, MESSAGE_METHODS, oneLine } from '../common/imported';
import { flattened, type Guard, KINDS, type ReadComponent } from './read-items';

const ANSWER_BY_STATE: Readonly<Record<string, Guest['reply']>> = {
  ACCEPTED: 'yes',
  DECLINED: 'no',
  TENTATIVE: 'maybe',
};

const textOf = (component: Component, name: string): string =>
  oneLine(unescapeText(lineNamed(component, name)?.value ?? ''));

/** `me` are the user's addresses. */
export function readAttendee({ value, parameters }: ContentLine, me: readonly string[] = []): Attendee {
  const addresses = [value, parameters.email ?? ''].map((each) => oneLine(each).replace(/^mailto:/i, ''));
  const email = addresses.find((address) => /^[^\s<>@]+@[^\s<>]+$/.test(address));
  const name = oneLine(parameters.cn ?? '');
  const state = /^[A-Z-]+$/.exec(parameters.partstat?.toUpperCase() ?? '')?.[0] ?? 'NEEDS-ACTION';
  return {
    name: name === '' || name === email ? undefined : name,
    email,
    reply: ANSWER_BY_STATE[state],
    isUser: me.some((address) => address.toLowerCase() === email?.toLowerCase()),
    state,
  };
}

interface Letter {
  readonly component: Component;
  readonly method: string;
  /** Daybook exported it, so its title is the user's own. */
  readonly isOwn: boolean;
}

/** Tells the events of a file from its messages about events (RFC 5546), by the METHOD of each one's VCALENDAR. */
export class Post {
  /** By where each begins in the text. */
  readonly #letters = new Map<number, Letter>();
  readonly #me: readonly string[] | undefined;

  constructor(roots: readonly Component[], me: readonly string[] | undefined) {
    this.#me = me;
    for (const root of roots) {
      const method = textOf(root, 'METHOD').toUpperCase();
      const isOwn = textOf(root, 'PRODID').includes('//Daybook//');
      for (const component of flattened([root]))
        if (KINDS.includes(component.name)) this.#letters.set(component.start, { component, method, isOwn });
    }
  }

  #methodOf({ start }: Component): Message['method'] | undefined {
    const given = this.#letters.get(start)?.method;
    return MESSAGE_METHODS.find((method) => method === given);
  }

  isMessage(component: Component): boolean {
    return this.#methodOf(component) !== undefined;
  }

  /** A message need not say when its meeting is. */
  lenient(guarded: Guard): Guard {
    const hasDate = (component: Component): boolean =>
      linesNamed(component, 'DTSTART', 'DUE', 'RECURRENCE-ID').some(({ value }) => value.trim() !== '');
    return (component, read) => (this.isMessage(component) && !hasDate(component) ? [] : guarded(component, read));
  }

  /** An event, with what its envelope and its title say of it. */
  marked(item: ReadComponent): ReadComponent {
    const letter = this.#letters.get(item.component.start);
    if (!letter) return item;
    const isForeignEvent = !letter.isOwn && !item.isOriginal && item.component.name === 'VEVENT';
    const isCalledOff = isForeignEvent && withoutCancelledPrefix(item.entry.title) !== item.entry.title;
    return {
      ...item,
      isInvitation: letter.method === 'REQUEST',
      entry: isCalledOff ? calledOff(item.entry) : item.entry,
    };
  }

  /** `placed` makes an entry fit for a file, or refuses. */
  messages(items: readonly ReadComponent[], placed: (entry: EntryData) => EntryData, guarded: Guard): Message[] {
    const read = new Map(items.map((item) => [item.component.start, item]));
    return [...this.#letters.values()].flatMap(({ component }) => {
      const method = this.#methodOf(component);
      if (!method) return [];
      const item = read.get(component.start);
      return guarded(component, () => [
        this.#message(component, method, item && { ...item, entry: placed(item.entry) }),
      ]);
    });
  }

  #message(component: Component, method: Message['method'], item: ReadComponent | undefined): Message {
    const idLine = lineNamed(component, 'RECURRENCE-ID');
    // It must not be taken for a message about the whole series.
    if (idLine && !item?.id) throw new Refusal(t`it does not say which occurrence it is about`);
    const sequence = textOf(component, 'SEQUENCE');
    return {
      method,
      line: component.line,
      uid: textOf(component, 'UID') || undefined,
      title: withoutCancelledPrefix(textOf(component, 'SUMMARY')),
      sequence: /^\d{1,15}$/.test(sequence) ? Number(sequence) : undefined,
      occurrence: item?.id,
      isOnward: /FUTURE/i.test(idLine?.parameters.range ?? ''),
      attendees: linesNamed(component, 'ATTENDEE')
        .map((line) => readAttendee(line, this.#me))
        .filter(({ name, email }) => name ?? email),
      entry: item && (method === 'CANCEL' ? calledOff(item.entry) : item.entry),
    };
  }
}

const calledOff = (entry: EntryData): EntryData => ({
  ...entry,
  title: withoutCancelledPrefix(entry.title),
  properties: { ...entry.properties, status: 'cancelled' },
});
