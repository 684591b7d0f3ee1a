import * as v from 'valibot';
import { NO_TITLE } from '../base/strings';
import { refTo, type TargetRef } from '../edit/target';
import { targetRefSchema } from '../edit/target-schema';
import { isPrivate, PRIVATE_TITLE } from '../filter/mask';
import type { Alarm } from '../schedule/alarms';
import { lookOf } from '../schedule/look';
import { shownTitle } from '../schedule/titles';
import type { Day } from '../time/day';

/** An alarm as it is stored and shown. It outlives the entry's line, and the window that rang it. */
export const noticeSchema = v.object({
  version: v.literal(1),
  /** The name of its record in the ledger. */
  id: v.string(),
  at: v.number(),
  title: v.string(),
  place: v.optional(v.string()),
  startsAt: v.optional(v.number()),
  endsAt: v.optional(v.number()),
  allDay: v.optional(v.boolean()),
  private: v.optional(v.boolean()),
  sound: v.optional(v.string()),
  ref: v.optional(targetRefSchema),
});

export type Notice = Readonly<v.InferOutput<typeof noticeSchema>>;

export function noticeOf(id: string, alarm: Alarm, today: Day): Notice {
  const { occurrence, entry, at } = alarm;
  return {
    version: 1,
    id,
    at,
    title: shownTitle(alarm, today) || NO_TITLE,
    place: entry.properties.at?.[0],
    startsAt: occurrence?.startsAt,
    endsAt: occurrence?.endsAt,
    allDay: occurrence?.allDay,
    private: isPrivate(entry),
    sound: lookOf(alarm).sound,
    ref: refTo({ ...alarm, piece: occurrence?.piece }),
  };
}

export const maskedNotice = (notice: Notice): Notice =>
  notice.private ? { ...notice, title: PRIVATE_TITLE, place: undefined } : notice;

/** Several alarms of one occurrence are told as one: the latest. */
export function latestOfEach(notices: readonly Notice[]): Notice[] {
  const latest = new Map<string, Notice>();
  for (const notice of [...notices].sort((a, b) => a.at - b.at)) latest.set(subjectOf(notice), notice);
  return [...latest.values()];
}

export function isAbout({ ref }: Notice, target: TargetRef): boolean {
  const isSameEntry = ref?.calendar === target.calendar && ref.text === target.text && ref.twin === target.twin;
  return isSameEntry && (target.day === undefined || (ref.day === target.day && ref.minute === target.minute));
}

export const subjectOf = ({ id, ref, startsAt, title }: Notice): string =>
  ref ? JSON.stringify([ref.calendar, ref.twin, startsAt, title]) : id;
