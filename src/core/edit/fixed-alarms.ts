// A `\(@…)` alarm rings once, for one occurrence, so it has to go wherever that occurrence goes.
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Located } from '../schedule/calendar';
import { occurrencesFrom } from '../schedule/occurrences';
import type { Piece } from '../schedule/pieces';
import { ZONE_MARGIN } from '../schedule/reach';
import type { AlarmSpec, EntryData } from '../syntax/entry';
import { dayOfWall, type Instant, minuteOfWall, wallOf } from '../time/wall';
import { UTC, type Zone } from '../time/zone';

type Fixed = Extract<AlarmSpec, { kind: 'fixed' }>;

/** For an entry without a zone any clock will do, since its alarms float with it. */
const clockOf = ({ entry }: Located): Zone => entry.time?.zone ?? UTC;

const ringTime = (series: Located, { day, minute }: Fixed): Instant => clockOf(series).toInstant(wallOf(day, minute));

/** The first occurrence that is not over when it rings. */
function pieceFor(series: Located, alarm: Fixed): Piece | undefined {
  const ringsAt = ringTime(series, alarm);
  for (const { piece, endsAt } of occurrencesFrom(series, alarm.day - ZONE_MARGIN, clockOf(series)))
    if (endsAt >= ringsAt) return piece;
  return undefined;
}

/** When each fixed alarm rings, and for which occurrence. One after the last occurrence is left out. */
export function fixedRings(series: Located): { at: Instant; piece: Piece }[] {
  const fixed = series.entry.alarms?.filter((alarm) => alarm.kind === 'fixed') ?? [];
  return fixed.flatMap((alarm) => {
    const piece = pieceFor(series, alarm);
    return piece ? { at: ringTime(series, alarm), piece } : [];
  });
}

/** A part of a series with all its leads, and with the fixed alarms of the part's own occurrences. */
export function withOwnAlarms(
  part: EntryData,
  series: Located,
  isOwn: (piece: Piece | undefined) => boolean,
): EntryData {
  const alarms = series.entry.alarms?.flatMap((alarm): AlarmSpec[] => {
    if (alarm.kind === 'lead') return [alarm];
    return isOwn(pieceFor(series, alarm)) ? [onClockOf(part, series, alarm)] : [];
  });
  return { ...part, alarms };
}

/** A fixed alarm is read in its entry's zone, and an extra date may have another than its series. */
function onClockOf(part: EntryData, series: Located, alarm: Fixed): Fixed {
  const zone = part.time?.zone;
  const oldZone = series.entry.time?.zone;
  if (zone === oldZone) return alarm;
  if (!zone || !oldZone)
    throw new Refusal(
      t`A fixed alarm of this series has no time zone, and its occurrence has one. Give the series a zone, or take the alarm off.`,
    );
  return inZone(alarm, oldZone, zone);
}

/** An entry that becomes all-day loses its zone, so its fixed alarms go on the viewer's clock. */
export function withAlarmsAsBefore(data: EntryData, old: EntryData, viewer: Zone): EntryData {
  const oldZone = old.time?.zone;
  if (!oldZone || data.time) return data;
  const alarms = data.alarms?.map((alarm) => (alarm.kind === 'fixed' ? inZone(alarm, oldZone, viewer) : alarm));
  return { ...data, alarms };
}

function inZone({ day, minute }: Fixed, from: Zone, to: Zone): Fixed {
  const wall = to.toWall(from.toInstant(wallOf(day, minute)));
  return { kind: 'fixed', day: dayOfWall(wall), minute: minuteOfWall(wall) };
}
