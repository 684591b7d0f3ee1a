import { charsetNamed, inCharset } from '../../base/charsets';
import { decode } from '../../base/encoding';

const SPACE = 0x20;
const ENCODED_BYTES = /(?:=[\dA-F]{2})+/gi;
/** Files claim these whatever they hold, so the bytes decide. */
const UNRELIABLE = ['utf-8', 'windows-1252'];

const bytesOf = (run: string): Uint8Array =>
  Uint8Array.from(run.slice(1).split('='), (hex) => parseInt(hex, 16) || SPACE);

/** A value as text, where it is quoted-printable or in a CHARSET that the file's decoding leaves alone. */
export function decodedValue(value: string, parameters: Readonly<Record<string, string | undefined>>): string {
  const { encoding = '', type = '', charset } = parameters;
  if (encoding === '' && type === '' && charset === undefined) return value;
  if (/quoted-printable/i.test(`${encoding} ${type}`))
    return fromQuotedPrintable(value, charset).replace(/\r\n?|\n/g, '\\n');
  // This one has seven bits, so its bytes pass for UTF-8.
  const isShifted = charsetNamed(charset) === 'iso-2022-jp' && !/[\u0080-\uffff]/.test(value);
  return isShifted ? (inCharset(value, 'iso-2022-jp') ?? value) : value;
}

function fromQuotedPrintable(value: string, label: string | undefined): string {
  const charset = charsetNamed(label);
  if (charset && !UNRELIABLE.includes(charset))
    // The second byte of a character may be written as the ASCII sign that it equals.
    return value.replace(/[^\u0080-\uffff]+/g, (run) => inCharset(unquoted(run), charset) ?? run);
  const isUnknown = label && !charset && !/1252|8859-1$|utf-?8|ascii/i.test(label);
  return isUnknown ? value : value.replace(ENCODED_BYTES, guessed);
}

const unquoted = (text: string): string =>
  text.replace(ENCODED_BYTES, (run) => Array.from(bytesOf(run), (byte) => String.fromCharCode(byte)).join(''));

function guessed(run: string): string {
  try {
    return decode(bytesOf(run)).text;
  } catch {
    return run;
  }
}
