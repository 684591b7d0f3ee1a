import { newFileLines, readImport } from '../../src/core/exchange/import';
import { findZone } from '../../src/core/time/zone';
import { officeCalendar } from './office-calendar.mts';

/** An office calendar as an import writes it. */
export const officeApt = (size, options) =>
  `${newFileLines(readImport(officeCalendar(size, options), { zone: findZone('Europe/Paris') })).join('\n')}\n`;
