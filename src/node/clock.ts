import { type Instant, MS_IN_MINUTE } from '../core/time/wall';

/** With a fraction for the seconds. */
export const now = (): Instant => Date.now() / MS_IN_MINUTE;
