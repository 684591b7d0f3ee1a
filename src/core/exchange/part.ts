/** A file within an archive or a mail. */
export interface Part {
  /** Empty if it has none. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The METHOD that a mail's header gives it. */
  readonly method?: string | undefined;
}

const TELLING_BYTES = 1024;

/** A character for each of the first bytes, to tell what kind of file it is. */
export const beginningOf = (bytes: Uint8Array, length = TELLING_BYTES): string =>
  new TextDecoder('utf-16le').decode(Uint16Array.from(bytes.subarray(0, length)));

/** An empty archive has only its last record. */
const ZIP_MARKS = ['PK\x03\x04', 'PK\x05\x06'];

export const isZip = (bytes: Uint8Array): boolean => ZIP_MARKS.some((mark) => beginningOf(bytes).startsWith(mark));

/** Exchange's headers alone run to tens of kilobytes. */
const HEADER_BYTES = 262_144;
const UTF_8_MARK = '\xef\xbb\xbf';

export const unmarked = (bytes: Uint8Array): Uint8Array =>
  beginningOf(bytes).startsWith(UTF_8_MARK) ? bytes.subarray(UTF_8_MARK.length) : bytes;

/** It begins with headers, perhaps after a mailbox's `From ` line, and one of them is MIME's. */
export function isMail(bytes: Uint8Array): boolean {
  const start = beginningOf(unmarked(bytes), HEADER_BYTES);
  if (!/^(?:From |(?!BEGIN:)[a-z][\w-]*:)/i.test(start)) return false;
  const [headers = ''] = start.split(/\n\r?\n|\nBEGIN:V/i, 1);
  return /^(?:Content-Type|MIME-Version|Message-ID):/im.test(headers);
}
