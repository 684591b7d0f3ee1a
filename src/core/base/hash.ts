/** The multiplier of the 32-bit FNV hash. */
export const FNV_PRIME = 16_777_619;
const MURMUR_MULTIPLIER = 1_540_483_477;
const MURMUR_SHIFT = 13;
const LOW_SEED = 17;
const HIGH_SEED = 29;
/** Digits and small letters. */
const NAME_RADIX = 36;

/** A short, stable name for a text, fit for a file name. Not for security. */
export function hashText(text: string): string {
  let low = LOW_SEED;
  let high = HIGH_SEED;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, FNV_PRIME);
    high = Math.imul((high ^ code) + (low >>> MURMUR_SHIFT), MURMUR_MULTIPLIER);
  }
  return (low >>> 0).toString(NAME_RADIX) + (high >>> 0).toString(NAME_RADIX);
}
