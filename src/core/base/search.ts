/** The first whole number from `low` on that passes a test which all later ones pass too; `high` if none before it does. */
export function firstThat(low: number, high: number, passes: (value: number) => boolean): number {
  let from = low;
  let until = high;
  while (from < until) {
    const middle = Math.floor((from + until) / 2);
    if (passes(middle)) until = middle;
    else from = middle + 1;
  }
  return from;
}
