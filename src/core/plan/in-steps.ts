import type { Steps } from '../base/steps';

/** A pause after each item would cost more than the work on it. */
const ITEMS_AT_A_TIME = 200;

/** Like `forEach`, with pauses. */
export function* eachInSteps<T>(items: readonly T[], visit: (item: T, index: number) => void): Steps<void> {
  for (let first = 0; first < items.length; first += ITEMS_AT_A_TIME) {
    items.slice(first, first + ITEMS_AT_A_TIME).forEach((item, at) => visit(item, first + at));
    yield;
  }
}
