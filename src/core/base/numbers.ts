export const DECIMAL_BASE = 10;
/** As many decimal digits as a double always keeps. */
const EXACT_DIGITS = 15;
/** Below these, no digit past the exact ones can decide which whole number is nearest. */
const PLAIN = { size: 1e12, fraction: 0.49 };

export function rounded(value: number, decimals = 2): number {
  const scale = DECIMAL_BASE ** decimals;
  const stored = value * scale;
  const isPlain = Math.abs(stored) < PLAIN.size && Math.abs(stored - Math.round(stored)) < PLAIN.fraction;
  // So that 1.005 is rounded as it is written and not as it is stored.
  const scaled = isPlain ? stored : Number(stored.toPrecision(EXACT_DIGITS));
  // Adding 0 turns -0 into 0.
  return Math.round(scaled) / scale + 0;
}
