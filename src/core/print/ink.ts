const FULL_CHANNEL = 255;

/** Mixes a colour with white. `strength` runs from 0 for white to 1 for the colour itself. */
export const tinted = (channels: readonly number[], strength: number): number[] =>
  channels.map((each) => FULL_CHANNEL - (FULL_CHANNEL - each) * strength);

/** The lightest that a text may be, in its three channels together and in any one. */
const LIGHTEST_TEXT = { sum: 330, channel: 170 };

/** Darkens a colour as far as is needed to read it on white. */
export function legible(channels: readonly number[]): number[] {
  const sum = channels.reduce((total, each) => total + each, 1);
  const brightest = Math.max(...channels, 1);
  const dimming = Math.min(1, LIGHTEST_TEXT.sum / sum, LIGHTEST_TEXT.channel / brightest);
  return channels.map((each) => each * dimming);
}
