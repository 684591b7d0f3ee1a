import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { root } from '../../scripts/lib/project.mjs';
import { checkCalendar } from '../../src/core/assist/check';
import { applyEdits } from '../../src/core/edit/text-edit';
import { occurrenceJson } from '../../src/core/schedule/agenda-json';
import { Calendar } from '../../src/core/schedule/calendar';
import { listOccurrences } from '../../src/core/schedule/occurrences';
import { parseApt } from '../../src/core/syntax/parse';
import { parseIsoDay } from '../../src/core/time/day';
import { Formats } from '../../src/core/time/locale-formats';
import { findZone } from '../../src/core/time/zone';

export const day = (iso) => parseIsoDay(iso) ?? assert.fail(`${iso} is not a date`);
export const wall = (iso) => day(iso.slice(0, 10)) * 1440 + Number(iso.slice(11, 13)) * 60 + Number(iso.slice(14, 16));
export const zone = (name = 'UTC') => findZone(name) ?? assert.fail(`${name} is not a zone`);
export const calendarOf = (text) => new Calendar('test.apt', parseApt(text));
export const lines = (...texts) => `${texts.join('\n')}\n`;

/** A Monday. */
export const TODAY = day('2027-03-01');
export const VIEWPOINT = {
  now: wall('2027-03-01T10:00'),
  zone: zone(),
  formats: new Formats({ locale: 'en-US', hour12: false }),
};

export const occurrencesIn = (text, from, to = from, zoneName = 'UTC') =>
  listOccurrences({ calendars: [calendarOf(text)], zone: zone(zoneName) }, { from: day(from), until: day(to) + 1 })
    .occurrences;

export const agenda = (text, from, to = from, zoneName = 'UTC') =>
  occurrencesIn(text, from, to, zoneName).map((occurrence) => occurrenceJson(occurrence, TODAY, zone(zoneName)));

export const starts = (...args) => agenda(...args).map(({ start }) => start);

export const problemsOf = (text) => checkCalendar(calendarOf(text), { today: TODAY, zone: zone() });

/** The text after a plan's edits. */
export const edited = (text, plan) => applyEdits(text, plan(calendarOf(text)));

/** Seeded, so that a run can be repeated. FUZZ_SEED and FUZZ_FACTOR give other seeds and more runs. */
export const holds = (property: fc.IProperty<unknown>, runs = 300) =>
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 20270305),
    numRuns: runs * Number(process.env.FUZZ_FACTOR ?? 1),
  });

export const readProjectFile = (path) => readFileSync(join(root, path), 'utf8');
