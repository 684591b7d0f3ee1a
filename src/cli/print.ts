import { OPTION_NAMES, readOptions } from '../core/print/options';
import { usualRange } from '../core/print/print';
import { makePrintout } from '../node/pdf';
import { ALMANAC_FLAGS, ALMANAC_USAGE, almanacOf } from './almanac';
import { errorsOf, loadOutlook, problemLine, statusOf } from './calendars';
import { type Command, dayFlag, printLines, rangeFlags, textFlags } from './command';
import { localFormats, pdfPath, writePdf } from './pdf';

export const print: Command = {
  usage: `FILE… --layout NAME --out X.pdf [--from D] [--to D] [--filter QUERY] [--locale TAG] [--OPTION VALUE]… ${ALMANAC_USAGE}`,
  summary: `write a printout; the options are ${OPTION_NAMES.join(', ')}`,
  flags: {
    ...textFlags([...OPTION_NAMES, 'out', 'from', 'to', 'filter', 'locale']),
    ...ALMANAC_FLAGS,
  },
  async run(invocation) {
    const { flags, today } = invocation;
    const out = pdfPath(flags);
    const options = readOptions(flags);
    const formats = localFormats(flags);
    const { first: firstWeekday, weekend } = formats.week;
    const range = rangeFlags(flags, usualRange(options.layout, dayFlag(flags, 'from') ?? today, firstWeekday));
    const outlook = await loadOutlook(invocation);
    const almanac = await almanacOf(invocation, formats.choice.locale, formats.clock);
    const printout = await makePrintout({ outlook, range, today, formats, firstWeekday, weekend, almanac, options });
    await writePdf(out, printout);
    const errors = errorsOf(outlook.calendars);
    printLines(process.stderr, errors.map(problemLine));
    return statusOf(errors);
  },
};
