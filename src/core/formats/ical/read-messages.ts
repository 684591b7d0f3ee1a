import { t } from '../../base/l10n';
import { Refusal } from '../../base/refusal';
import { firstThat } from '../../base/search';
import type { EntryData, Guest } from '../../syntax/entry';
import { type Component, type ContentLine, lineNamed, linesNamed, unescapeText } from '../common/content-lines';
import { withoutCancelledPrefix } from '../common/identity';
import { type Attendee, type Message, MESSAGE_METHODS, oneLine } from '../common/imported';
import { type Guard, KINDS, type ReadComponent } from './read-items';
import { flattened } from './zone-scopes';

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

interface Envelope {
  readonly root: Component;
  readonly method: string;
  /** Daybook exported it, so its titles are the user's own. */
  readonly isOwn: boolean;
}

/** Tells the events of a file from its messages about events (RFC 5546), by the METHOD of each one's VCALENDAR. */
export class Post {
  readonly #envelopes: readonly Envelope[];
  readonly #me: readonly string[] | undefined;

  constructor(roots: readonly Component[], me: readonly string[] | undefined) {
    this.#me = me;
    this.#envelopes = roots.map((root) => ({
      root,
      method: textOf(root, 'METHOD').toUpperCase(),
      isOwn: textOf(root, 'PRODID').includes('//Daybook//'),
    }));
  }

  #envelopeOf({ start }: Component): Envelope | undefined {
    const all = this.#envelopes;
    return all[firstThat(0, all.length, (at) => (all[at] as Envelope).root.start > start) - 1];
  }

  #methodOf(component: Component): Message['method'] | undefined {
    const given = this.#envelopeOf(component)?.method;
    return MESSAGE_METHODS.find((method) => method === given);
  }

  get hasMessages(): boolean {
    return this.#envelopes.some(({ root }) => this.isMessage(root));
  }

  /** Of an event, without the word by which its sender has called it off. */
  shownTitle(event: Component, title: string): string {
    const rest = withoutCancelledPrefix(title);
    return rest === title || this.#envelopeOf(event)?.isOwn ? title : rest;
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
    const { component, entry, isOriginal } = item;
    const envelope = this.#envelopeOf(component);
    if (!envelope) return item;
    const isCalledOff =
      !isOriginal && component.name === 'VEVENT' && this.shownTitle(component, entry.title) !== entry.title;
    return {
      ...item,
      isInvitation: envelope.method === 'REQUEST',
      entry: isCalledOff ? calledOff(item.entry) : item.entry,
    };
  }

  /** `placed` makes an entry fit for a file, or refuses. */
  messages(items: readonly ReadComponent[], placed: (entry: EntryData) => EntryData, guarded: Guard): Message[] {
    if (!this.hasMessages) return [];
    const read = new Map(items.map((item) => [item.component.start, item]));
    return flattened(this.#envelopes.map(({ root }) => root)).flatMap((component) => {
      const method = this.#methodOf(component);
      if (!method || !KINDS.includes(component.name)) return [];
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
