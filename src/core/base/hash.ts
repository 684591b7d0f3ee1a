/** A short, stable name for a text, fit for a file name. Not for security. */
export function hashText(text: string): string {
  let [low, high] = [17, 29];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 16_777_619);
    high = Math.imul((high ^ code) + (low >>> 13), 1_540_483_477);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}
