const CHUNK = 4096;
/** After a chunk that differs, the next ones are this many times smaller. */
const CHUNK_DIVISOR = 8;

/** How many characters match, compared a chunk at a time: the engine does that far faster than a loop can. */
function matching(most: number, isSame: (from: number, until: number) => boolean): number {
  let length = 0;
  for (let size = CHUNK; size >= 1; size /= CHUNK_DIVISOR)
    while (length + size <= most && isSame(length, length + size)) length += size;
  return length;
}

/** How many characters two long texts share at their start and, beyond those, at their end. */
export function sharedEnds(a: string, b: string): [head: number, tail: number] {
  const shorter = Math.min(a.length, b.length);
  const fromEnd = (text: string, from: number, until: number): string =>
    text.slice(text.length - until, text.length - from);
  const head = matching(shorter, (from, until) => a.slice(from, until) === b.slice(from, until));
  return [head, matching(shorter - head, (from, until) => fromEnd(a, from, until) === fromEnd(b, from, until))];
}
