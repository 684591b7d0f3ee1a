// A chart on its way to the page. As JSON, that of a large plan is megabytes, which each process on the way reads anew.
import type { Color } from '../syntax/color';
import type { Arrow, Bar, Chart, LoadBar } from './chart';

export interface PackedChart extends Pick<Chart, 'title' | 'summary' | 'period'> {
  /** As JSON already, since VS Code would look at each text for buffers. */
  readonly words: string;
  /** Counts, flags and moments, in the order in which `packChart` puts them. */
  readonly numbers: Float64Array;
}

interface Words {
  readonly bars: readonly (readonly [name: string, crew: string, color: Color | null])[];
  readonly resources: readonly string[];
}

const NUMBERS_IN = { bar: 9, arrow: 3, load: 5 };

export function packChart({ title, summary, period, bars, arrows, resources }: Chart): PackedChart {
  const ofResources = resources.reduce((sum, { loads }) => sum + 1 + loads.length * NUMBERS_IN.load, 0);
  const numbers = new Float64Array(bars.length * NUMBERS_IN.bar + 1 + arrows.length * NUMBERS_IN.arrow + ofResources);
  let at = 0;
  const put = (value: number | boolean = NaN): void => void (numbers[at++] = Number(value));
  for (const bar of bars) {
    put(bar.deadline);
    put(bar.isCritical);
    put(bar.isLate);
    put(bar.period?.from);
    put(bar.period?.until);
    put(bar.period?.hours);
    put(bar.period?.cost);
    put(bar.period?.income);
    put(bar.period?.slack);
  }
  put(arrows.length);
  for (const arrow of arrows) {
    put(arrow.from);
    put(arrow.to);
    put(arrow.isCritical);
  }
  for (const { loads } of resources) {
    put(loads.length);
    for (const load of loads) {
      put(load.from);
      put(load.until);
      put(load.isOver);
      put(load.percent);
      put(load.fullness);
    }
  }
  const words: Words = {
    bars: bars.map(({ name, crew, color }) => [name, crew, color ?? null]),
    resources: resources.map(({ name }) => name),
  };
  return { title, summary, period, words: JSON.stringify(words), numbers };
}

export function unpackChart({ title, summary, period, words, numbers }: PackedChart): Chart {
  const { bars, resources } = JSON.parse(words) as Words;
  let at = 0;
  const next = (): number => numbers[at++] ?? NaN;
  const flag = (): boolean => next() === 1;
  const list = <T>(item: () => T): T[] => Array.from({ length: next() }, item);
  const bar = ([name, crew, color]: Words['bars'][number]): Bar => {
    const deadline = next();
    const isCritical = flag();
    const isLate = flag();
    const outcome = {
      from: next(),
      until: next(),
      hours: next(),
      cost: next(),
      income: next(),
      slack: next(),
      isCritical,
    };
    return {
      name,
      period: Number.isNaN(outcome.from) ? undefined : outcome,
      crew,
      color: color ?? undefined,
      deadline: Number.isNaN(deadline) ? undefined : deadline,
      isCritical,
      isLate,
    };
  };
  const arrow = (): Arrow => ({ from: next(), to: next(), isCritical: flag() });
  const load = (): LoadBar => ({ from: next(), until: next(), isOver: flag(), percent: next(), fullness: next() });
  return {
    title,
    summary,
    period,
    bars: bars.map(bar),
    arrows: list(arrow),
    resources: resources.map((name) => ({ name, loads: list(load) })),
  };
}
