import { decode, type Decoded } from '../base/encoding';
import { t } from '../base/l10n';
import { Refusal } from '../base/refusal';
import type { Complaint } from '../formats/common/content-lines';
import { cleaned } from '../formats/common/imported';
import { doubtsOfDecoding } from '../syntax/damage';
import { LINE_END } from '../syntax/file';
import { quoted } from '../syntax/source';
import { beginningOf, isMail, isZip, type Part } from './part';

/** A file to import, out of any wrapping. */
export interface Source {
  readonly text: string;
  /** Complaints about `text`, and doubts about its encoding, as they apply to the file. */
  located(complaints: readonly Complaint[]): Complaint[];
}

/** Knows an archive and a mail by their content. Their libraries load on first use. */
export async function openSource(bytes: Uint8Array): Promise<Source> {
  if (isZip(bytes)) {
    const { partsOfZip } = await import('./zip');
    return joined(partsOfZip(bytes), t`The archive holds no iCalendar file`);
  }
  if (isMail(bytes)) {
    const { partsOfMail } = await import('./mail');
    return joined(await partsOfMail(bytes), t`The mail holds no invitation`);
  }
  const decoded = decode(bytes);
  return { text: decoded.text, located: (complaints) => [...doubtsOf(decoded), ...complaints] };
}

const doubtsOf = (decoded: Decoded): Complaint[] =>
  doubtsOfDecoding(decoded).map((doubt) => ({ ...doubt, severity: 'warning' }));

/** Leaves out the marks and zero bytes of any encoding. */
const isCalendar = ({ bytes }: Part): boolean =>
  /^BEGIN:VCALENDAR/im.test(beginningOf(bytes).replace(/[^\n\r!-~]/g, ''));

interface Inner extends Decoded {
  readonly name: string;
  /** Its first line in the joined text. */
  readonly from: number;
}

function joined(parts: readonly Part[], ifNone: string): Source {
  const inners: Inner[] = [];
  const seen = new Set<string>();
  let from = 0;
  for (const { name, bytes, method } of parts.filter(isCalendar)) {
    const decoded = decode(bytes);
    // A mail has its invitation twice: to show, and as an attachment.
    const content = decoded.text.replace(/\r/g, '').trim();
    if (seen.has(content)) continue;
    seen.add(content);
    const text = `${withMethod(decoded.text, method).trimEnd()}\n`;
    inners.push({ ...decoded, text, from, name: cleaned(name).replace(/\s+/g, ' ') });
    from += text.split(LINE_END).length - 1;
  }
  if (inners.length === 0) throw new Refusal(ifNone);
  const doubts = inners.flatMap((inner) =>
    doubtsOf(inner).map((doubt) => ({ ...doubt, line: inner.from + doubt.line })),
  );
  return {
    text: inners.map(({ text }) => text).join(''),
    located: (complaints) => [...doubts, ...complaints].map((complaint) => within(inners, complaint)),
  };
}

/** Some mailers name the method in the header alone. */
function withMethod(text: string, method: string | undefined): string {
  if (!method || !/^[A-Z]+$/.test(method) || /^METHOD[;:]/im.test(text)) return text;
  return text.replace(/^END:VCALENDAR/im, `METHOD:${method}\n$&`);
}

function within(inners: readonly Inner[], complaint: Complaint): Complaint {
  const { name = '', from = 0 } = inners.findLast((inner) => inner.from <= complaint.line) ?? {};
  const place = t`in ${quoted(name)}, line ${complaint.line - from + 1}`;
  return { ...complaint, line: 0, message: name ? `${complaint.message} (${place})` : complaint.message };
}
