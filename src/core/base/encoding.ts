import { charsetOfLine, FOLD, inCharset } from './charsets';
import { t } from './l10n';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from './limits';
import { Refusal } from './refusal';

/** The encodings that a file may have, by VS Code's names for them. */
export type Encoding = 'utf8' | 'utf8bom' | 'utf16le' | 'utf16be' | 'windows1252';

export const ENCODING_NAMES: Readonly<Record<Encoding, string>> = {
  utf8: 'UTF-8',
  utf8bom: 'UTF-8 with BOM',
  utf16le: 'UTF-16 LE',
  utf16be: 'UTF-16 BE',
  windows1252: 'Windows-1252',
};

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
  /** Why the text may differ from what was meant. Such a file can be shown, but must not be written. */
  readonly damage: string | undefined;
  /** It is not UTF-8, but nothing was guessed: each line concerned names its CHARSET. */
  readonly isDeclared?: boolean;
}

/** The damage of a file that is read with certainty, but could not be written back as it is. */
export const IN_NAMED_CODE_PAGES = t`The file has lines in a code page that Daybook does not write`;

// Bytes 0x80 to 0x9F. Some Node 20 releases decode them as Latin-1, so TextDecoder cannot be trusted with these.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const BOM = '\ufeff';

const FIRST_NON_ASCII = 0x80;
/** Windows-1252 agrees with Unicode in this range, as it does in ASCII. */
const FIRST_LATIN_1 = 0xa0;
const LAST_LATIN_1 = 0xff;

// Byte-order marks, a character for each byte.
const UTF_8_MARK = '\xef\xbb\xbf';
const UTF_16_LE_MARK = '\xff\xfe';
const UTF_16_BE_MARK = '\xfe\xff';
const UTF_32_LE_MARK = '\xff\xfe\0\0';
const UTF_32_BE_MARK = '\0\0\xfe\xff';

const startsWith = (bytes: Uint8Array, mark: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, mark.length)) === mark;

/** Reads a file's bytes as its mark says, else as UTF-8 if they are that, else as Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE);
  if (startsWith(bytes, UTF_32_LE_MARK) || startsWith(bytes, UTF_32_BE_MARK)) {
    throw new Refusal(t`The file is in UTF-32; save it as UTF-8`);
  }
  if (startsWith(bytes, UTF_16_LE_MARK)) return decodeUtf16(bytes, 'utf16le');
  if (startsWith(bytes, UTF_16_BE_MARK)) return decodeUtf16(bytes, 'utf16be');
  if (bytes.includes(0)) {
    throw new Refusal(
      t`The file holds zero bytes: it is not text, or is UTF-16 without a byte-order mark. Save it as UTF-8`,
    );
  }
  const marked = startsWith(bytes, UTF_8_MARK);
  const text = strictly('utf-8', bytes);
  if (text !== undefined) return { text, encoding: marked ? 'utf8bom' : 'utf8', damage: undefined };
  const body = marked ? bytes.subarray(UTF_8_MARK.length) : bytes;
  const latin1 = new TextDecoder('utf-16le').decode(Uint16Array.from(body));
  return decodeDeclared(latin1, marked) ?? decodeLegacy(latin1, marked);
}

function strictly(label: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf16(bytes: Uint8Array, encoding: 'utf16le' | 'utf16be'): Decoded {
  const label = encoding === 'utf16le' ? 'utf-16le' : 'utf-16be';
  const text = strictly(label, bytes);
  if (text !== undefined) return { text, encoding, damage: undefined };
  return { text: new TextDecoder(label).decode(bytes), encoding, damage: t`The file has bytes that are not UTF-16` };
}

const HIGH_BYTES = new RegExp(String.raw`[\xc2-\xf4](?:(?:${FOLD.source})?[\x80-\xbf]){1,3}|[\x80-\xff]`, 'g');

const asUtf8 = (latin1: string): string | undefined =>
  strictly(
    'utf-8',
    Uint8Array.from(latin1, (sign) => sign.charCodeAt(0)),
  );
const asWindows1252 = (latin1: string): string =>
  latin1.replace(/[\u0080-\u009f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - FIRST_NON_ASCII));

/**
 * A UTF-8 file must not turn to nonsense as a whole because an old program added a line to it, or because
 * an iCalendar line was folded within a character. If one line is UTF-8, each character is read by itself.
 */
function decodeLegacy(latin1: string, marked: boolean): Decoded {
  const lines = [latin1, latin1.replace(FOLD, '')].flatMap((text) => text.split(/[\r\n]+/));
  if (!marked && !lines.some((line) => /[\x80-\xff]/.test(line) && asUtf8(line) !== undefined))
    return { text: asWindows1252(latin1), encoding: 'windows1252', damage: undefined };
  const text = latin1.replace(HIGH_BYTES, (run) => {
    const character = asUtf8(run.replace(FOLD, ''));
    return character === undefined ? asWindows1252(run) : character + (run.match(FOLD) ?? []).join('');
  });
  return { text, encoding: 'windows1252', damage: t`The file mixes UTF-8 with another encoding` };
}

const hasHighBytes = (latin1: string): boolean => /[\x80-\xff]/.test(latin1);

/** A calendar or an address book whose lines name their CHARSET. Nothing for any other file. */
function decodeDeclared(latin1: string, marked: boolean): Decoded | undefined {
  if (!/^\s*BEGIN:V/i.test(latin1) || !/;CHARSET=/i.test(latin1)) return undefined;
  const lines = latin1.split(/(?<=[\r\n])(?![ \t\n])/);
  const named = lines.filter(hasHighBytes).map(charsetOfLine);
  const pages = [...new Set(named)].filter((charset) => charset !== undefined && charset !== 'utf-8');
  if (pages.every((charset) => charset === 'windows-1252')) {
    const decoded = decodeLegacy(latin1, marked);
    const isDeclared = decoded.damage === undefined && named.every((charset) => charset === 'windows-1252');
    return isDeclared ? { ...decoded, isDeclared } : decoded;
  }
  const declared = lines.map((line) => (hasHighBytes(line) ? inCodePage(line, charsetOfLine(line)) : line));
  // A line that names none is most likely in the code page of the others.
  const guessed = (line: string): string =>
    inCodePage(line, 'utf-8') ?? inCodePage(line, pages[0]) ?? asWindows1252(line);
  const text = lines.map((line, index) => declared[index] ?? guessed(line)).join('');
  const isDeclared = !declared.includes(undefined);
  const damage = isDeclared
    ? IN_NAMED_CODE_PAGES
    : t`Some lines of the file do not name their code page, or name a wrong one`;
  return { text, encoding: 'windows1252', damage, isDeclared };
}

function inCodePage(latin1: string, charset: string | undefined): string | undefined {
  if (charset === undefined) return undefined;
  return charset === 'windows-1252' ? asWindows1252(latin1) : inCharset(latin1, charset);
}

/** The inverse of `decode`. Refuses a character that the encoding lacks instead of writing a question mark. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf8' || encoding === 'utf8bom')
    return new TextEncoder().encode(encoding === 'utf8' ? text : BOM + text);
  if (encoding === 'windows1252') return Uint8Array.from(text, toWindows1252);
  const marked = BOM + text;
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let at = 0; at < marked.length; at++) view.setUint16(at * 2, marked.charCodeAt(at), encoding === 'utf16le');
  return new Uint8Array(view.buffer);
}

function toWindows1252(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < FIRST_NON_ASCII || (code >= FIRST_LATIN_1 && code <= LAST_LATIN_1)) return code;
  const index = WINDOWS_1252.indexOf(character);
  if (index < 0) throw new Refusal(t`The file is in Windows-1252, which has no “${character}”. Save it as UTF-8 first`);
  return FIRST_NON_ASCII + index;
}
