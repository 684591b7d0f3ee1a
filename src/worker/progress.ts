import { t } from '../core/base/l10n';
import type { Caller } from '../host/jobs';

/** A count that changes faster cannot be read. */
const PAUSE_MS = 200;

/** Reports how many of all are done, now and then. */
export function counting(
  { report }: Caller,
  wording = (done: number, all: number): string => t`${done} of ${all}`,
): (done: number, all: number) => void {
  let nextAt = 0;
  return (done, all) => {
    if (performance.now() < nextAt) return;
    nextAt = performance.now() + PAUSE_MS;
    report(wording(done, all));
  };
}
