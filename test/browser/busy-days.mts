import { lines, readProjectFile } from '../support/core.mts';
import { isoIn } from '../support/workbench.mts';

const r = String.raw;
const TODAY = isoIn(0);

/** The example file, with every kind of item around today. */
export const BUSY =
  readProjectFile('examples/notes.apt') +
  lines(
    `${TODAY} 09:00-12:00 Workshop`,
    `${TODAY} 10:00-11:00 Interview`,
    `>${TODAY} 13:00 Lunch`,
    `${isoIn(-1)} 22:00-06:30 Night train`,
    `${isoIn(3)}+9 Away`,
    r`\n \1 ${isoIn(-2)} Taxes`,
  );
