import { Refusal } from '../core/base/refusal';
import { quoted } from '../core/syntax/source';
import { Formats } from '../core/time/locale-formats';
import type { Printout } from '../host/host';
import { replaceFile } from '../node/safe-write';
import { type Flags, printLines } from './command';

export function pdfPath({ out }: Flags): string {
  if (typeof out !== 'string' || !/\.pdf$/i.test(out)) throw new Refusal('Name a .pdf file with --out');
  return out;
}

export function localFormats({ locale }: Flags): Formats {
  try {
    return new Formats({
      locale: new Intl.DateTimeFormat(typeof locale === 'string' ? locale : undefined).resolvedOptions().locale,
    });
  } catch {
    throw new Refusal(`--locale takes a tag such as en-GB, not ${quoted(String(locale))}`);
  }
}

export async function writePdf(path: string, printout: Printout): Promise<void> {
  await replaceFile(path, await printout.pdf());
  printLines(process.stderr, printout.warning ? [printout.warning] : []);
}
