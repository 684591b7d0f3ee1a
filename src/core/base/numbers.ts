export const DECIMAL_BASE = 10;
/** As many decimal digits as a double always keeps. */
const EXACT_DIGITS = 15;

export function rounded(value: number, decimals = 2): number {
  const scale = DECIMAL_BASE ** decimals;
  // So that 1.005 is rounded as it is written and not as it is stored.
  const scaled = Number((value * scale).toPrecision(EXACT_DIGITS));
  // Adding 0 turns -0 into 0.
  return Math.round(scaled) / scale + 0;
}
