// The status bar's text as plain data. A window words it before the rest of Daybook has loaded, so it imports little.
import { t } from '../base/l10n';
import { type Instant, MINUTES_IN_HOUR } from '../time/wall';
import { lengthText } from '../wording/length';

const COUNTDOWN_HOURS = 6;

/** One appointment: the words around each `{countdown}`, and what that counts to. */
export type CountdownPart = { readonly around: readonly string[] } & (
  { readonly endsAt: Instant } | { readonly startsAt: Instant; readonly dayAndTime: string }
);

/** What the status bar says from a moment on, until the next spell. */
export interface Spell {
  readonly from: Instant;
  readonly parts: readonly CountdownPart[];
}

/** "in 12 min" while it is near, else its day and time. */
function phraseOf(part: CountdownPart, now: Instant): string {
  if ('endsAt' in part) return t`${lengthText(Math.ceil(part.endsAt - now))} left`;
  const minutes = Math.ceil(part.startsAt - now);
  if (minutes <= 0) return t`now`;
  return minutes < COUNTDOWN_HOURS * MINUTES_IN_HOUR ? t`in ${lengthText(minutes)}` : part.dayAndTime;
}

export const countdownText = (parts: readonly CountdownPart[], now: Instant): string =>
  parts
    .map((part) => part.around.join(phraseOf(part, now)).trim())
    .filter(Boolean)
    .join(' · ');

export const partsAt = (spells: readonly Spell[], now: Instant): Spell['parts'] | undefined =>
  spells.findLast(({ from }) => from <= now)?.parts;
