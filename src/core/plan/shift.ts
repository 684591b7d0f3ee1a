import { faultOr, LineFault, Scanner } from '../syntax/scanner';
import type { FileSettings } from '../syntax/settings';
import { minuteOfWall, type Wall } from '../time/wall';
import { ELAPSED, readLength, readWall } from './amounts';

const SIGN = /[+-] */y;

/** Reads `+2w`, `-3d` or a new start, as the minutes by which a plan that begins at `start` moves. */
export function readShift(text: string, start: Wall, settings: FileSettings): number | undefined {
  const scanner = new Scanner(text.trim(), 0, settings);
  const sign = scanner.take(SIGN)?.[0].trim();
  const by = faultOr(() =>
    sign
      ? (sign === '-' ? -1 : 1) * Math.ceil(readLength(scanner, ELAPSED))
      : readWall(scanner, 'start', minuteOfWall(start)) - start,
  );
  return by instanceof LineFault || !scanner.atEnd ? undefined : by;
}
