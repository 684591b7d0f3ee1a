/* The code pages that lines of vCalendar and vCard name with CHARSET. Bytes are held as a character each. */

/** Windows' numbers for the code pages that the Encoding Standard knows by name only. */
const NUMBERED: Readonly<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

/** The standard name of a CHARSET, if it is known. ASCII and Latin-1 count as `windows-1252`. */
export function charsetNamed(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  const number = /^(?:cp|ms|windows)-?(\d+)$/i.exec(label)?.[1];
  const labels = number === undefined ? [label] : [NUMBERED[number] ?? label, `windows-${number}`];
  return labels.map(standardName).find((name) => name !== undefined && !name.startsWith('utf-16'));
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export const FOLD = /\r?\n[ \t]/g;
const AROUND_FOLD = new RegExp(`(${FOLD.source})`);
const LONGEST_HEAD = 500;

/** The CHARSET among the parameters of a line, which may be folded. */
export function charsetOfLine(line: string): string | undefined {
  const head = line.slice(0, LONGEST_HEAD).replace(FOLD, '');
  const [parameters = ''] = /^(?:"[^"]*"|[^:"])*/.exec(head) ?? [];
  return charsetNamed(/;CHARSET="?([\w-]+)/i.exec(parameters)?.[1]);
}

/** Nothing if the bytes are not in that charset. A fold within a character moves to before it. */
export function inCharset(bytes: string, charset: string): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    const decodePiece = (piece: string): string =>
      decoder.decode(
        Uint8Array.from(piece, (sign) => sign.charCodeAt(0)),
        { stream: true },
      );
    const pieces = bytes.split(AROUND_FOLD).map((piece, index) => (index % 2 === 0 ? decodePiece(piece) : piece));
    return pieces.join('') + decoder.decode();
  } catch {
    return undefined;
  }
}
