import type { Steps } from '../base/steps';
import type { Wall } from '../time/wall';
import { eachInSteps } from './in-steps';
import type { Timing } from './schedule';

/**
 * Works back from the plan's end through steps that come after their predecessors. A step is critical if it has no
 * slack, ends the plan, or is the one that a critical step waits for: so the path stays whole across a weekend.
 */
export function markSlack(sorted: readonly Timing[], end: Wall): Steps<void> {
  const latestEnds = new Map<Timing, Wall>();
  return eachInSteps(sorted.toReversed(), (timing) => {
    const latestStart = timing.crew.latestStart(timing.from, latestEnds.get(timing) ?? end);
    timing.slack = latestStart - timing.from;
    timing.isCritical ||= timing.slack === 0 || timing.until === end;
    for (const earlier of timing.before) {
      latestEnds.set(earlier, Math.min(latestEnds.get(earlier) ?? end, latestStart - (timing.step.delay ?? 0)));
      earlier.isCritical ||= timing.isCritical && drives(earlier, timing);
    }
  });
}

/** Whether a predecessor is the one, or one of those, that a step waits for longest. */
export const drives = (earlier: Timing, later: Timing): boolean =>
  earlier.until + (later.step.delay ?? 0) === later.ready;
