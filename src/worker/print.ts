import { NO_ALMANAC, openAlmanac } from '../core/almanac/almanac';
import { t } from '../core/base/l10n';
import { counted } from '../core/base/strings';
import { usualRange } from '../core/print/print';
import { pageSvg } from '../core/print/svg';
import { Formats } from '../core/time/locale-formats';
import type { Printout } from '../host/host';
import type { Caller, Job, PrintOrder } from '../host/jobs';
import { makePrintout } from '../node/pdf';
import { outlookOf } from './calendars';

const PAGES_SHOWN = 12;

async function printoutOf(order: PrintOrder, caller: Caller): Promise<Printout> {
  const { options, weekend, locale } = order;
  const { today, firstWeekday } = order.asker;
  const outlook = await outlookOf(order, caller);
  const formats = new Formats(locale);
  const viewer = { zone: outlook.zone, locale: locale.locale, clock: formats.clock };
  // The window has already said why its almanac is off.
  const almanac = await openAlmanac(order.almanac, viewer).catch(() => NO_ALMANAC);
  const range = order.range ?? usualRange(options.layout, today, firstWeekday);
  return makePrintout({ outlook, range, today, formats, firstWeekday, weekend, almanac, options });
}

export const preview: Job<'preview'> = async (order, caller) => {
  const { canvas, warning } = await printoutOf(order, caller);
  const pages = canvas.pages.slice(0, PAGES_SHOWN).map((page) => pageSvg(canvas, page));
  return { pages, pageCount: canvas.pages.length, warning };
};

export const pdf: Job<'pdf'> = async (order, caller) => {
  const printout = await printoutOf(order, caller);
  caller.report(t`drawing ${counted(printout.canvas.pages.length, t`page`, t`pages`)}`);
  return printout.pdf();
};
