export const rounded = (value: number, decimals = 2): number =>
  // By way of 15 digits, so that 1.005 is rounded as it is written and not as it is stored.
  Math.round(Number((value * 10 ** decimals).toPrecision(15))) / 10 ** decimals + 0;
