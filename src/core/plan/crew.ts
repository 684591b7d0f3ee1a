import { firstThat } from '../base/search';
import { MINUTES_IN_DAY, MINUTES_IN_HOUR, type Wall } from '../time/wall';
import { FULL_SHARE, type Resource, type Step, type Use } from './model';
import type { Period, WorkingTime } from './working-time';

export interface Member {
  readonly use: Use;
  readonly resource: Resource;
  readonly time: WorkingTime;
  readonly share: number;
}

/** A step's resources and its size: the arithmetic of one step by itself. Work is in minutes times shares. */
export class Crew {
  /** Those whose work counts toward the size. */
  readonly #counted: readonly Member[];
  /** Missing unless the size is work. */
  readonly #work: number | undefined;
  readonly #elapsed: number;

  constructor(
    { size }: Step,
    readonly members: readonly Member[],
  ) {
    const isWork = size !== undefined && size.kind !== 'lasts' && size.minutes > 0;
    this.#counted = size?.kind === 'each' ? members.slice(0, 1) : members;
    this.#work = isWork ? Math.round(size.minutes * FULL_SHARE) : undefined;
    this.#elapsed = isWork ? 0 : Math.ceil(size?.minutes ?? 0);
  }

  /** The work that counts toward the size. */
  supplied(from: Wall, until: Wall): number {
    let work = 0;
    for (const { time, share } of this.#counted) work += time.minutesIn(from, until) * share;
    return work;
  }

  /** When the step runs if it may begin at `ready`. Nothing if it would not end by `horizon`. */
  periodFrom(ready: Wall, horizon: Wall): Period | undefined {
    const work = this.#work;
    if (work === undefined)
      return ready + this.#elapsed <= horizon ? { from: ready, until: ready + this.#elapsed } : undefined;
    let reach = ready;
    // Doubling keeps a short step from working out two centuries of its calendar.
    for (let length = MINUTES_IN_DAY; this.supplied(ready, reach) < work; length *= 2) {
      if (reach >= horizon) return undefined;
      reach = Math.min(ready + length, horizon);
    }
    const until = firstThat(ready, reach, (end) => this.supplied(ready, end) >= work);
    const hasBegunIn = (wall: Wall): boolean => this.supplied(ready, wall + 1) > 0;
    return { from: hasBegunIn(ready) ? ready : firstThat(ready, until, hasBegunIn), until };
  }

  /** The last moment, from `earliest` on, at which the step can begin and still end by `end`. */
  latestStart(earliest: Wall, end: Wall): Wall {
    const work = this.#work;
    if (work === undefined) return end - this.#elapsed;
    const isTooLateAfter = (wall: Wall): boolean => this.supplied(wall + 1, end) < work;
    let reach = end;
    // Back from the end, since years of slack may lie before it.
    for (let length = MINUTES_IN_DAY; reach > earliest && isTooLateAfter(reach); length *= 2) reach = end - length;
    return firstThat(Math.max(earliest, reach), end, isTooLateAfter);
  }

  /** Each member's hours. The last minute counts only as far as it is needed, so that 1h at 70% costs one hour. */
  hoursIn({ from, until }: Period): number[] {
    const surplus = this.#work === undefined ? 0 : this.supplied(from, until) - this.#work;
    const unneeded = surplus > 0 ? surplus / this.supplied(until - 1, until) : 0;
    return this.members.map(({ time, share }, index) => {
      const spared = index < this.#counted.length ? unneeded * time.minutesIn(until - 1, until) : 0;
      return ((time.minutesIn(from, until) - spared) * share) / FULL_SHARE / MINUTES_IN_HOUR;
    });
  }
}
