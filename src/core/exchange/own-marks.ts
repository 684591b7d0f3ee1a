import type { ImportedEntry } from '../formats/common/imported';
import { type Entry, type EntryData, isCancelled, type Properties } from '../syntax/entry';
import { guestIn, guestsOf } from './answers';
import { sequenceOf, withProperties } from './draft';

const EARLIER = 'Earlier notes:';

/** Nothing tells the user's notes from outdated ones, so both stay. */
function mergedNotes(entry: EntryData, old: Entry): readonly string[] {
  const present = new Set(entry.notes.map((note) => note.trim()));
  const earlier = old.notes.filter((note) => note.trim() !== '' && note !== EARLIER && !present.has(note.trim()));
  if (earlier.length === 0) return entry.notes;
  if (entry.notes.length === 0) return old.notes;
  return [...entry.notes, EARLIER, ...earlier];
}

/** The new version, with what the user may have added to the old one. */
export function withOwnMarks({ entry, isInvitation }: ImportedEntry, old: Entry): EntryData {
  const marks = Object.entries(old.properties).filter(([name]) => IS_OWN_MARK[name as keyof Properties]);
  const merged: EntryData = {
    ...entry,
    deleted: old.deleted,
    done: entry.done || old.done,
    doneOn: entry.doneOn.length > 0 ? entry.doneOn : old.doneOn,
    noticeDays: entry.noticeDays || old.noticeDays,
    holiday: entry.holiday || old.holiday,
    nag: entry.nag || old.nag,
    unprinted: entry.unprinted || old.unprinted,
    priority: entry.priority ?? old.priority,
    alarms: entry.alarms ?? old.alarms,
    categories: [...new Set([...old.categories, ...entry.categories])],
    notes: mergedNotes(entry, old),
    properties: { ...Object.fromEntries(marks), ...entry.properties },
  };
  const isSameVersion = entry.properties.uid === old.properties.uid && sequenceOf(entry) === sequenceOf(old);
  if (!isSameVersion) return merged;
  const status = isInvitation && isCancelled(old) ? 'cancelled' : merged.properties.status;
  const join = merged.properties.join ?? old.properties.join;
  return withProperties(merged, { status, join, ...answersSince(merged, old) });
}

/** A version that is imported again does not know of the answers to it, nor of the user's own guests. */
function answersSince({ properties: { host, guests, reply } }: EntryData, old: Entry): Properties {
  const answered = guests ? guestsOf(old).filter((guest) => guest.reply) : [];
  const own = (host ?? old.properties.host) ? undefined : old.properties.guests;
  return {
    guests: guests?.map((guest) => ({ ...guest, reply: guest.reply ?? guestIn(answered, guest)?.reply })) ?? own,
    reply: reply === 'pending' ? (old.properties.reply ?? reply) : reply,
  };
}

/** Whether a property stays when the new version lacks it. */
const IS_OWN_MARK: Readonly<Record<keyof Properties, boolean>> = {
  icon: true,
  color: true,
  style: true,
  short: true,
  sound: true,
  with: true,
  private: true,
  keep: true,
  pin: true,
  again: true,
  quiet: true,
  group: true,
  unknown: true,
  reply: true,
  join: false,
  host: false,
  guests: false,
  at: false,
  url: false,
  start: false,
  status: false,
  show: false,
  percent: false,
  also: false,
  template: false,
  journal: false,
  uid: false,
  replaces: false,
  ics: false,
};
