import { t } from '../base/l10n';
import { counted } from '../base/strings';
import { HOURS_IN_DAY, MINUTES_IN_DAY, MINUTES_IN_HOUR } from '../time/wall';

/** `12 min`, `2 h`, `1 h 30 min`, `2 days 3 h`. */
export function lengthText(minutes: number): string {
  const days = Math.floor(minutes / MINUTES_IN_DAY);
  const hours = Math.floor(minutes / MINUTES_IN_HOUR) % HOURS_IN_DAY;
  const rest = minutes % MINUTES_IN_HOUR;
  const parts = [days > 0 && counted(days, t`day`, t`days`), hours > 0 && t`${hours} h`, rest > 0 && t`${rest} min`];
  return parts.filter(Boolean).join(' ') || '0 min';
}
