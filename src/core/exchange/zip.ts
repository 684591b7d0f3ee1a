import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { t } from '../base/l10n';
import { MAX_FILE_BYTES } from '../base/limits';
import { Refusal } from '../base/refusal';
import type { Part } from './part';

/** Deflate packs about a thousand to one at best, so a step gives 8 MiB at most. */
const STEP_BYTES = 8192;
const MOST_FILES = 10_000;
const TOO_LARGE = t`The archive unpacks to more than the limit of 256 MiB`;
const TOO_MANY = t`The archive has more than the limit of 10,000 files`;
const DAMAGED = t`The archive is damaged, or needs a password`;

export function partsOfZip(bytes: Uint8Array): Part[] {
  try {
    const promised = promisedSize(bytes);
    const parts = unpacked(bytes);
    if (parts.reduce((sum, part) => sum + part.bytes.length, 0) !== promised) throw new Refusal(DAMAGED);
    return parts;
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(DAMAGED);
  }
}

function checkLimits(size: number, files: number): void {
  if (size > MAX_FILE_BYTES) throw new Refusal(TOO_LARGE);
  if (files > MOST_FILES) throw new Refusal(TOO_MANY);
}

/** By the archive's directory, without unpacking anything. */
function promisedSize(bytes: Uint8Array): number {
  let size = 0;
  let files = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      size += originalSize;
      files++;
      checkLimits(size, files);
      return false;
    },
  });
  return size;
}

/** Headers can lie, so this counts what really comes out, a little at a time. */
function unpacked(bytes: Uint8Array): Part[] {
  const files: { name: string; chunks: Uint8Array[] }[] = [];
  let size = 0;
  const reader = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    files.push({ name: file.name, chunks });
    checkLimits(size, files.length);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
      checkLimits(size, files.length);
      chunks.push(chunk);
    };
    file.start();
  });
  reader.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    reader.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  return files.map(({ name, chunks }) => ({ name, bytes: concatenated(chunks) }));
}

function concatenated(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
