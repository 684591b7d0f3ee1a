import { isMeeting } from '../schedule/meeting';
import type { Occurrence } from '../schedule/occurrences';
import { type Entry, isCancelled, isDeclined } from '../syntax/entry';
import { type Instant, MINUTES_IN_DAY } from '../time/wall';

/** For this long before and after its start, an appointment is what the status bar is about. */
const NEAR_MINUTES = 5;
/** How long a call without an end is taken to last. */
const USUAL_CALL_MINUTES = 30;
/** The likeliest to be attended first. Without a reply, an entry is the user's own. */
const REPLY_ORDER = ['yes', undefined, 'maybe', 'pending', 'no'] as const;

export type HasCall = (entry: Entry) => boolean;

/** The user means to be there at a time of day. */
const isAttended = ({ allDay, done, entry }: Occurrence): boolean =>
  !allDay && !done && !isCancelled(entry) && !isDeclined(entry) && !entry.properties.journal;

export const callEndOf = ({ startsAt, endsAt }: Occurrence): Instant =>
  endsAt > startsAt ? endsAt : startsAt + USUAL_CALL_MINUTES;

function withLeast(occurrences: readonly Occurrence[], measure: (occurrence: Occurrence) => number): Occurrence[] {
  const least = occurrences.reduce((found, each) => Math.min(found, measure(each)), Infinity);
  return occurrences.filter((each) => measure(each) === least);
}

/** Of meetings at once: the best answered, then one with a call, then the last to start. Several if they tie. */
export function preferred(occurrences: readonly Occurrence[], hasCall: HasCall): Occurrence[] {
  const bestAnswered = withLeast(occurrences, ({ entry }) => REPLY_ORDER.indexOf(entry.properties.reply));
  const withCalls = withLeast(bestAnswered, ({ entry }) => Number(!hasCall(entry)));
  const lastStart = withCalls.reduce((last, { startsAt }) => Math.max(last, startsAt), -Infinity);
  return withCalls.filter(({ startsAt }) => startsAt === lastStart);
}

/** The call to join now, from shortly before its start until its end. Several if they tie. */
export function callsNow(occurrences: readonly Occurrence[], now: Instant, hasCall: HasCall): Occurrence[] {
  const isNear = (each: Occurrence): boolean => each.startsAt - NEAR_MINUTES <= now && now < callEndOf(each);
  const open = occurrences.filter((each) => isNear(each) && isAttended(each) && hasCall(each.entry));
  // Back to back is not at once: the call that is ending gives way, whatever the answers.
  const lasting = open.filter((each) => !open.some(({ startsAt }) => startsAt >= callEndOf(each)));
  return preferred(lasting, hasCall);
}

/** The first call that is still to start. Several if they tie. */
export function callsNext(occurrences: readonly Occurrence[], now: Instant, hasCall: HasCall): Occurrence[] {
  const coming = occurrences.filter((each) => each.startsAt > now && isAttended(each) && hasCall(each.entry));
  return preferred(earliest(coming), hasCall);
}

const earliest = (occurrences: readonly Occurrence[]): Occurrence[] =>
  withLeast(occurrences, ({ startsAt }) => startsAt);

export interface Headline {
  /** The meeting that is going on. */
  readonly current: Occurrence | undefined;
  /** What is to come, or has only just begun. During a meeting, only if it starts by the end of that. */
  readonly next: Occurrence | undefined;
}

/** The only moments at which an occurrence can change what `headlineOf` gives. */
export const turningPointsOf = ({ startsAt, endsAt }: Occurrence): Instant[] => [
  startsAt - NEAR_MINUTES,
  startsAt,
  startsAt + NEAR_MINUTES,
  endsAt - MINUTES_IN_DAY,
  endsAt,
];

/** What the status bar names. */
export function headlineOf(occurrences: readonly Occurrence[], now: Instant, hasCall: HasCall): Headline {
  const attended = occurrences.filter(isAttended);
  const started = attended.filter(({ startsAt }) => startsAt <= now);
  const running = started.filter(
    ({ entry, endsAt }) => now < endsAt && endsAt - now < MINUTES_IN_DAY && (isMeeting(entry) || hasCall(entry)),
  );
  const [current] = preferred(running, hasCall);
  const begun = started.findLast((each) => now < each.startsAt + NEAR_MINUTES && !running.includes(each));
  const [coming] = preferred(earliest(attended.filter(({ startsAt }) => startsAt > now)), hasCall);
  if (coming && coming.startsAt - now <= NEAR_MINUTES) return { current, next: coming };
  const next = begun ?? coming;
  const isAfterCurrent = current && next && next.startsAt > current.endsAt;
  return { current, next: isAfterCurrent ? undefined : next };
}
