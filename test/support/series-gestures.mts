// Makes a gesture on a text, reads the result afresh, and judges it by its occurrences alone.
import assert from 'node:assert/strict';
import { alter, shiftTarget } from '../../src/core/edit/bulk';
import { ownText, saveForm, textToEdit } from '../../src/core/edit/form';
import { reschedule } from '../../src/core/edit/reschedule';
import { revise } from '../../src/core/edit/revision';
import { remove } from '../../src/core/edit/series';
import { applyEdits } from '../../src/core/edit/text-edit';
import { alarmTimes } from '../../src/core/schedule/alarms';
import { occurrencesOf } from '../../src/core/schedule/occurrences';
import { titleOf } from '../../src/core/schedule/titles';
import { isSeries, isShown } from '../../src/core/syntax/entry';
import { addMonths } from '../../src/core/time/day';
import { dayOfWall, isoWall, MINUTES_IN_DAY, wallOf } from '../../src/core/time/wall';
import { calendarOf, TODAY } from './core.mts';

/** The series under test and what is made from it have this note. Stand-ins that were there before do not. */
export const MARK = 'under test';
const PLACE = 'Annex';

export const isMarked = ({ entry }) => entry.notes.includes(MARK);

export const occurrencesOfAll = (calendar, range, viewer) =>
  calendar.file.entries.filter(isShown).flatMap((entry) => [...occurrencesOf({ calendar, entry }, range, viewer)]);

/** On the entry's own clock. An all-day span is one occurrence, even where `\w` cuts it up. */
export const rankOf = ({ piece: { start, day } }) =>
  start.time ? day * MINUTES_IN_DAY + start.minute : start.day * MINUTES_IN_DAY - 0.5;

function isInScope(occurrence, target, scope) {
  if (occurrence.entry !== target.entry) return false;
  const later = rankOf(occurrence) - rankOf(target);
  return { one: later === 0, following: later >= 0, earlier: later < 0, all: true }[scope];
}

function dropFor(target, { kind, days, minutes }) {
  const { allDay, start, end } = target;
  const day = (dayOfWall(start) + days) * MINUTES_IN_DAY;
  if (kind === 'resize') return { allDay, start, end: end + (allDay ? MINUTES_IN_DAY : 1) * (Math.abs(days) + 1) };
  if (kind === 'switch' && allDay) return { allDay: false, start: day + 600, end: day + 660 };
  if (kind === 'switch') return { allDay: true, start: day, end: day + MINUTES_IN_DAY };
  const distance = days * MINUTES_IN_DAY + (allDay ? 0 : minutes);
  return { allDay, start: start + distance, end: end + distance };
}

const atPlace = (data) => ({ ...data, properties: { ...data.properties, at: [PLACE] } });

function perform(revision, target, gesture, viewer) {
  const { kind, scope, days, unit } = gesture;
  if (kind === 'delete') return remove(revision, target, scope);
  if (kind === 'alter') return alter(revision, target, scope, atPlace);
  if (kind === 'shift') return shiftTarget(revision, target, { amount: days || 1, unit }, scope, TODAY, viewer);
  if (kind !== 'form') return reschedule(revision, target, dropFor(target, gesture), scope, viewer);
  const typed = [...textToEdit(target, scope).split('\n'), `&\\at ${PLACE}`];
  saveForm(revision, target, scope, ownText(target), typed);
}

/** The same gesture on each target, in one revision. A `Refusal` passes through. */
export function judge(text, chosen, gesture, { range, viewer }) {
  const { kind, scope } = gesture;
  const { calendar } = chosen[0];
  const edits = revise(calendar, (revision) => chosen.forEach((target) => perform(revision, target, gesture, viewer)));
  const result = applyEdits(text, edits);
  // A few minutes mean nothing to an all-day occurrence.
  const targets = chosen.filter(({ allDay }) => !(allDay && kind === 'shift' && gesture.unit === 'minute'));
  if (targets.length === 0) return assert.equal(result, text);
  const changed = calendarOf(result);
  const when = targets.map(({ start }) => isoWall(start));
  const story = `${JSON.stringify(gesture)} at ${when} in ${viewer.name}\n${text}\nbecame\n${result}`;
  assert.deepEqual(
    changed.file.problems.filter(({ severity }) => severity === 'error'),
    [],
    story,
  );
  const before = occurrencesOfAll(calendar, range, viewer).filter(isMarked);
  const after = occurrencesOfAll(changed, range, viewer).filter(isMarked);
  const isChosen = (occurrence) => targets.some((target) => isInScope(occurrence, target, scope));
  const scene = { story, targets, gesture, range, viewer, calendar, changed, before, after, isChosen };

  if (kind === 'delete') judgeDeletion(scene);
  else if (kind === 'alter' || kind === 'form') judgeChange(scene);
  else judgeMove(scene);
  judgeStandIns(scene);
}

function looks(occurrences, viewer, withFixed = true) {
  const lookOf = (occurrence) => {
    const { allDay, start, end, done, entry } = occurrence;
    const leadsOnly = { ...entry, alarms: entry.alarms?.filter(({ kind }) => kind === 'lead') };
    const leads = alarmTimes({ ...occurrence, entry: leadsOnly }, viewer);
    // A fixed alarm after the last occurrence is for none, though a single entry claims it.
    const ahead = withFixed ? alarmTimes(occurrence, viewer).filter((at) => at <= occurrence.endsAt) : [];
    const alarms = [...leads, ...ahead].map(isoWall);
    return [isoWall(start), isoWall(end), allDay, done, titleOf(occurrence, TODAY), ...alarms].join(' ');
  };
  return new Set(occurrences.map(lookOf));
}

function assertAlike(actual, expected, story) {
  const lost = [...expected].filter((look) => !actual.has(look)).slice(0, 3);
  const gained = [...actual].filter((look) => !expected.has(look)).slice(0, 3);
  assert.ok(lost.length + gained.length === 0, `${story}\nlost ${lost}\ngained ${gained}`);
}

/** When each rings, on the viewer's clock. */
function fixedAlarms({ file }, viewer) {
  const timesOf = ({ alarms = [], time }) =>
    alarms
      .filter(({ kind }) => kind === 'fixed')
      .map(({ day, minute }) => isoWall(viewer.toWall((time?.zone ?? viewer).toInstant(wallOf(day, minute)))));
  return file.entries.flatMap(timesOf).sort();
}

/** A single entry claims its fixed alarms for each of the parts that `\w` cuts it into, though they ring once. */
const hasClearOwners = (targets) => !targets[0].entry.weekdaysOnly;

function judgeDeletion({ story, gesture, viewer, calendar, changed, before, after, isChosen }) {
  // `\x` leaves a fixed alarm on the line, where it rings for the next occurrence.
  const passesOn = gesture.scope === 'one' && fixedAlarms(calendar, viewer).length > 0;
  if (passesOn) assert.deepEqual(fixedAlarms(changed, viewer), fixedAlarms(calendar, viewer), story);
  const kept = before.filter((occurrence) => !isChosen(occurrence));
  assertAlike(looks(after, viewer, !passesOn), looks(kept, viewer, !passesOn), story);
}

function judgeChange({ story, targets, viewer, calendar, changed, before, after, isChosen }) {
  const isChanged = ({ entry }) => entry.properties.at?.includes(PLACE) ?? false;
  for (const side of [true, false]) {
    const actual = after.filter((occurrence) => isChanged(occurrence) === side);
    const expected = before.filter((occurrence) => isChosen(occurrence) === side);
    const withFixed = hasClearOwners(targets);
    assertAlike(looks(actual, viewer, withFixed), looks(expected, viewer, withFixed), story);
  }
  assert.deepEqual(fixedAlarms(changed, viewer), fixedAlarms(calendar, viewer), story);
}

function judgeMove(scene) {
  const { story, targets, viewer, calendar, changed, before, after, isChosen } = scene;
  const marked = changed.file.entries.filter((entry) => isMarked({ entry }));
  // What stays behind keeps its line, and what moves is written below it.
  const left = marked.length > 1 ? marked[0] : undefined;
  const stayed = after.filter(({ entry }) => entry === left);
  const outside = before.filter((occurrence) => !isChosen(occurrence));
  assertAlike(looks(stayed, viewer), looks(outside, viewer), story);
  assert.deepEqual(fixedAlarms(changed, viewer), fixedAlarms(calendar, viewer), story);
  const moved = marked.filter((entry) => entry !== left);
  for (const target of targets) judgeLanding(scene, target, moved);
  if (targets.length === 1) judgeCompanions(scene, moved[0]);
}

/** A test for the occurrence that a shift gives. A series on a clamped or moved date keeps its date, not its distance. */
function shiftedFrom(target, { days, unit, scope }, viewer) {
  const { start, entry, piece } = target;
  const amount = days || 1;
  if (unit === 'minute') return (found) => found.startsAt === viewer.toInstant(start + amount);
  const isAtTime = (found, day) => found.piece.start.minute === piece.start.minute && covers(found, day);
  if (unit === 'day') return (found) => isAtTime(found, piece.day + amount);
  const day = dayOfWall(start);
  const later = piece.day + addMonths(day, amount) - day;
  const keepsDate = scope !== 'one' && ['date', 'interval', 'birthday', 'rule'].includes(entry.when.kind);
  const patternDay = addMonths(piece.start.patternDay, amount);
  const isOnDate = (found) => keepsDate && isoMonth(found.piece.start.patternDay) === isoMonth(patternDay);
  return (found) => isAtTime(found, later) || isOnDate(found);
}

const isoMonth = (day) => isoWall(day * MINUTES_IN_DAY).slice(0, 7);
const covers = ({ piece, entry }, day) =>
  entry.weekdaysOnly ? piece.day <= day && day < piece.until : piece.day === day;

function droppedFrom(target, gesture, viewer) {
  const to = dropFor(target, gesture);
  const isTimedSpan = !target.allDay && target.piece.lastDay > target.piece.start.day;
  return (found) => {
    if (found.allDay !== to.allDay) return false;
    // The days of a timed span become one span, and `\w` cuts a span anew.
    if (to.allDay && (isTimedSpan || found.entry.weekdaysOnly)) return found.start <= to.start && to.start < found.end;
    if (to.allDay) return found.start === to.start && found.end === to.end;
    const endsAt = viewer.toInstant(to.end);
    return found.startsAt === viewer.toInstant(to.start) && (found.endsAt === endsAt || endsAt <= found.startsAt);
  };
}

function judgeLanding({ story, gesture, viewer, changed }, target, moved) {
  const isThere = (gesture.kind === 'shift' ? shiftedFrom : droppedFrom)(target, gesture, viewer);
  const reach = gesture.unit === 'month' && gesture.kind === 'shift' ? 31 * gesture.days : gesture.days;
  const day = dayOfWall(target.start) + reach;
  const range = { from: day - 45, until: day + 45 };
  const landed = moved.flatMap((entry) => [...occurrencesOf({ calendar: changed, entry }, range, viewer)]);
  const there = landed.filter(isThere);
  assert.ok(there.length > 0, `${story}\nnothing landed`);
  // An extra date has no age of its own: it shows that of its day.
  const hasOwnAge = !target.piece.start.extra && target.entry.when.kind !== 'once';
  const isSame = (found) => !hasOwnAge || titleOf(found, TODAY) === titleOf(target, TODAY);
  assert.ok(there.some(isSame), `${story}\nthe title changed`);
}

/** Where no day is special, the rest of the scope comes along: none is lost or gained, and each keeps its tick. */
function judgeCompanions({ story, targets: [target], gesture, viewer, calendar, changed, range }, entry) {
  const old = target.entry;
  const { move, skipsHolidays, weekdaysOnly, when, extraDays, properties } = old;
  const hasSpan = extraDays > 0 || when.through !== undefined;
  const changesSpan = hasSpan && (gesture.kind === 'switch' || when.through !== undefined);
  if (move || skipsHolidays || weekdaysOnly || changesSpan || !isSeries(old)) return;
  const isEven = when.kind === 'weekly' || when.kind === 'once' || when.unit === 'd' || when.unit === 'w';
  // An extra date merges with an occurrence that comes to fall on it.
  if (properties.also && (!isEven || gesture.kind === 'switch' || gesture.unit === 'month')) return;
  // A span is the whole entry's, so a timed extra date gains days with it.
  if (properties.also && gesture.kind === 'resize' && target.allDay) return;

  const wide = { from: range.from - 4000, until: range.until + 4000 };
  const isDense = when.kind === 'rule' && ['HOURLY', 'MINUTELY'].includes(when.rule.frequency);
  const isBounded = old.first !== undefined && (old.last ?? old.count) !== undefined;
  if (!isBounded || isDense || when.kind === 'rule' || (old.count && !isEven)) return;
  const sorted = (located) => [...occurrencesOf(located, { from: wide.from - 4000, until: wide.until }, viewer)];
  const before = sorted({ calendar, entry: old }).filter((each) => isInScope(each, target, gesture.scope));
  const after = sorted({ calendar: changed, entry });
  const byRank = (list) => list.toSorted((a, b) => rankOf(a) - rankOf(b));
  const ticks = (list) => [list.length, list.filter(({ done }) => done).length];
  const unique = (list) => [...new Map(byRank(list).map((each) => [rankOf(each), each])).values()];
  assert.deepEqual(ticks(unique(after)), ticks(unique(before)), `${story}\noccurrences or ticks were lost or gained`);
  if (!isEven || gesture.kind === 'switch' || properties.also) return;
  const steps = (list) => unique(list).map((each, at, all) => `${rankOf(each) - rankOf(all[0])} ${each.done}`);
  assert.deepEqual(steps(after), steps(before), `${story}\ndistances changed`);
}

/** A stand-in stays where it is, unless what it replaces is deleted. */
function judgeStandIns({ story, targets: [target], gesture, range, viewer, calendar, changed }) {
  const standInsIn = (of) => occurrencesOfAll(of, range, viewer).filter((each) => !isMarked(each));
  const before = looks(standInsIn(calendar), viewer);
  const after = looks(standInsIn(changed), viewer);
  if (gesture.kind !== 'delete' || gesture.scope === 'one') return assertAlike(after, before, story);
  const { start, day } = target.piece;
  const isClear = ({ entry }) => entry.properties.replaces?.day !== (start.time ? day : start.day);
  const goes = ({ entry }) => {
    const { replaces } = entry.properties;
    if (!replaces) return false;
    return gesture.scope === 'all' || replaces.day < (start.time ? day : start.day) === (gesture.scope === 'earlier');
  };
  for (const standIn of standInsIn(calendar).filter(isClear)) {
    const [look] = looks([standIn], viewer);
    assert.equal(after.has(look), !goes(standIn), `${story}\n${look}`);
  }
}
