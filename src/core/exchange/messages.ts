import { t } from '../base/l10n';
import { listText, NO_TITLE } from '../base/strings';
import { firstDayOf, groupedBy, titleKey } from '../formats/common/identity';
import type { Attendee, Message } from '../formats/common/imported';
import { momentIn } from '../formats/ical/read-dates';
import { familyOf, standingIn } from '../formats/ical/read-series';
import { inZone } from '../formats/ical/stamps';
import { sourceUid } from '../formats/ical/uids';
import { type EntryData, isSeries, repeats } from '../syntax/entry';
import { nameOfPerson } from '../syntax/people';
import { quoted } from '../syntax/source';
import { guestIn, guestsOf, withAnswer } from './answers';
import { type Draft, labelOf, momentText, remark, sequenceOf, type Slot, withProperties, withSequence } from './draft';
import { type Named, standInFor } from './occurrence';

const familyKey = ({ now }: Slot): string => familyOf(now.properties.uid ?? '');
const isWhole = ({ now }: Slot): boolean => !now.properties.replaces;
const cancelled = (entry: EntryData, { sequence }: Message): EntryData =>
  withSequence(withProperties(entry, { status: 'cancelled' }), sequence);

/** Does what the messages of RFC 5546 ask for. One that cannot or must not change anything is reported. */
export function applyMessages(draft: Draft, messages: readonly Message[]): void {
  if (messages.length === 0) return;
  const named = draft.slots.filter(({ now }) => now.properties.uid);
  const byUid = groupedBy(named, (slot) => sourceUid(familyKey(slot)));
  for (const message of messages.toSorted((a, b) => (a.sequence ?? 0) - (b.sequence ?? 0))) {
    const uid = sourceUid(message.uid ?? '');
    const bearers = byUid.get(uid) ?? [];
    const count = draft.slots.length;
    new Delivery(draft, message, meetingOf(message, bearers)).run();
    if (uid && draft.slots.length > count) byUid.set(uid, [...bearers, ...draft.slots.slice(count)]);
  }
}

/** The entries of the meeting that is meant, among those with its UID, which unrelated events may share. */
function meetingOf({ title, entry, occurrence, sequence = 0, method }: Message, bearers: readonly Slot[]): Slot[] {
  const likeness = ({ now }: Slot): number =>
    Number(now.title !== '' && titleKey(title).endsWith(titleKey(now.title))) +
    Number(entry !== undefined && firstDayOf(entry) === firstDayOf(now));
  const heads = bearers.filter((slot) => isWhole(slot) && familyKey(slot) === slot.now.properties.uid);
  const [best, second] = heads.toSorted((a, b) => likeness(b) - likeness(a));
  if (!best) return [...bearers];
  if (second && likeness(second) === likeness(best)) return [];
  const describesItself = method === 'CANCEL' && title !== '' && entry !== undefined && !occurrence;
  if (describesItself && likeness(best) === 0 && sequence === sequenceOf(best.now)) return [];
  return [best, ...bearers.filter((slot) => !heads.includes(slot) && familyKey(slot) === familyKey(best))];
}

class Delivery {
  readonly #draft: Draft;
  readonly #message: Message;
  /** The series or single event first. */
  readonly #meeting: readonly Slot[];

  constructor(draft: Draft, message: Message, meeting: readonly Slot[]) {
    this.#draft = draft;
    this.#message = message;
    this.#meeting = meeting;
  }

  get #title(): string {
    return quoted(this.#meeting[0]?.now.title || this.#message.title || this.#message.uid || NO_TITLE);
  }

  run(): void {
    const { method, attendees, entry } = this.#message;
    const sender = listText(attendees.map(nameOfPerson)) || t`A guest`;
    switch (method) {
      case 'REPLY':
        return this.#answer();
      case 'CANCEL':
        return this.#cancel();
      case 'ADD':
        return this.#extend();
      case 'COUNTER': {
        const day = entry && firstDayOf(entry);
        const proposal = day === undefined ? t`a change` : momentText({ day, minute: entry?.time?.start });
        const zone = entry?.time?.zone ? ` (${entry.time.zone.name})` : '';
        return this.#decline(t`${sender} proposes ${proposal + zone} for ${this.#title} in a counter-proposal`);
      }
      case 'DECLINECOUNTER':
        return this.#decline(t`The host has declined a counter-proposal for ${this.#title}`);
      case 'REFRESH':
        return this.#decline(t`${sender} asks for the latest version of ${this.#title}`);
    }
  }

  #decline(reason: string): void {
    remark(this.#draft, this.#message.line, t`${reason}. Nothing is changed`);
  }

  #add(now: EntryData): Slot {
    const slot = { old: undefined, now, line: this.#message.line };
    this.#draft.slots.push(slot);
    return slot;
  }

  /** Says so, if it is. */
  #isOlderThan(entry: EntryData): boolean {
    const isOlder = (this.#message.sequence ?? Infinity) < sequenceOf(entry);
    if (isOlder) this.#decline(t`This message is about an older version of ${labelOf(entry)}`);
    return isOlder;
  }

  /** The entry that stands in for an occurrence, or else the series that has it. */
  #holderOf(named: Named): Slot | undefined {
    const wholes = this.#meeting.filter(isWhole);
    const standIn = this.#meeting.find(({ now }) => {
      const { uid, replaces } = now.properties;
      if (!replaces) return false;
      const series = wholes.find((slot) => slot.now.properties.uid === uid)?.now;
      const { day, minute } = series ? momentIn(series, named) : inZone(named, now.time?.zone);
      return replaces.day === day && (replaces.minute ?? minute) === (minute ?? replaces.minute);
    });
    return standIn ?? wholes.find(({ now }) => standInFor(now, named));
  }

  /** Changes the occurrence that the message names, or else the meeting. False if the file has no such thing. */
  #change(change: (entry: EntryData) => EntryData, changeRelative: (entry: EntryData) => EntryData): boolean {
    const { occurrence } = this.#message;
    const slot = occurrence ? this.#holderOf(occurrence) : this.#meeting[0];
    if (!slot) return false;
    if (this.#isOlderThan(slot.now)) return true;
    const standIn = occurrence && isSeries(slot.now) ? standInFor(slot.now, occurrence) : undefined;
    if (!standIn) slot.now = change(slot.now);
    else if (JSON.stringify(change(standIn)) !== JSON.stringify(standIn)) this.#add(change(standIn));
    if (!occurrence) for (const relative of this.#meeting.slice(1)) relative.now = changeRelative(relative.now);
    return true;
  }

  #answer(): void {
    const { attendees } = this.#message;
    // Some programs repeat the whole list, without the answers of the others.
    const answers = attendees.filter(({ reply }) => reply ?? attendees.length === 1);
    if (answers.length === 0) return this.#decline(t`The reply to ${this.#title} does not say who answers`);
    const series = this.#meeting[0]?.now;
    const answerIn = (entry: EntryData | undefined, who: Attendee): string | undefined =>
      who.isUser ? entry?.properties.reply : entry && guestIn(guestsOf(entry), who)?.reply;
    // An answer to one occurrence counts for more than one to the series.
    const follows = (entry: EntryData, who: Attendee): boolean =>
      (who.isUser || guestIn(guestsOf(entry), who) !== undefined) && answerIn(entry, who) === answerIn(series, who);
    const isFound = this.#change(
      (entry) => answers.reduce(withAnswer, entry),
      (entry) => answers.filter((who) => follows(entry, who)).reduce(withAnswer, entry),
    );
    if (!isFound) this.#decline(t`This is a reply to ${this.#title}, and the file has no such meeting`);
  }

  #cancel(): void {
    const { occurrence, isOnward, entry } = this.#message;
    const [head] = this.#meeting;
    if (head && occurrence && isOnward) return this.#cancelFrom(head.now, occurrence);
    const cancel = (each: EntryData): EntryData => cancelled(each, this.#message);
    if (this.#change(cancel, cancel)) return;
    if (!entry || this.#meeting.some(isWhole))
      return this.#decline(t`This cancels ${this.#title}, and the file has no such meeting`);
    // Kept, so that the invitation cannot bring it to life by arriving later.
    this.#add(occurrence ? standingIn({ entry, id: occurrence }, undefined) : entry);
  }

  #cancelFrom(head: EntryData, named: Named): void {
    if (this.#isOlderThan(head)) return;
    for (const slot of this.#meeting) {
      const { now } = slot;
      const { day } = momentIn(isWhole(slot) ? now : head, named);
      const begins = now.properties.replaces?.day ?? firstDayOf(now) ?? -Infinity;
      if (begins >= day) slot.now = cancelled(now, this.#message);
      else if (isSeries(now)) {
        const also = now.properties.also?.filter((extra) => extra.day < day);
        const last = repeats(now) ? Math.min(now.last ?? Infinity, day - now.shift - 1) : now.last;
        slot.now = withSequence(withProperties({ ...now, last }, { also }), this.#message.sequence);
      }
    }
  }

  /** ADD gives a meeting another occurrence. */
  #extend(): void {
    const { entry, sequence } = this.#message;
    const day = entry && firstDayOf(entry);
    if (!entry || day === undefined) return this.#decline(t`The addition to ${this.#title} has no date`);
    const slot = this.#meeting.find(isWhole);
    if (!slot) return void this.#add(entry);
    const isThere = standInFor(slot.now, { day, minute: entry.time?.start, zone: entry.time?.zone }) !== undefined;
    if (isThere || this.#isOlderThan(slot.now)) return;
    const also = [...(slot.now.properties.also ?? []), { day, time: entry.time }];
    slot.now = withSequence(withProperties(slot.now, { also }), sequence);
  }
}
