export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const ms = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export const medianOf = (runs, work) => median(Array.from({ length: runs }, (_, run) => timed(() => work(run))));

/** A missed target is told, but fails nothing: it depends on the machine. */
export function row(what, figure, target, isMet) {
  console.log(
    `${isMet === undefined ? '      ' : isMet ? 'met   ' : 'MISSED'} ${what}: ${figure}${target ? ` (target: ${target})` : ''}`,
  );
}
