import type { JSX } from 'preact';
import { t } from '../../../core/base/l10n';
import { counted } from '../../../core/base/strings';
import type { Guest, Person } from '../../../core/syntax/entry';
import { nameOfPerson } from '../../../core/syntax/people';
import { answersText } from '../../../core/wording/calls';
import { Icon } from '../../shared/controls';

const MOST_UNFOLDED = 6;

/** In the order of the list. */
const ANSWERS = [
  { reply: 'yes', icon: 'pass', word: t`accepted` },
  { reply: 'maybe', icon: 'question', word: t`maybe` },
  { reply: 'no', icon: 'error', word: t`declined` },
  { reply: undefined, icon: 'circle-large-outline', word: t`no answer` },
] as const;

export const Host = ({ host }: { host: Person }): JSX.Element => (
  <>
    {t`Invited by ${nameOfPerson(host)}`} {host.name && <span class="aside">{host.email}</span>}
  </>
);

/** A long list starts folded, under its count of answers. */
export function Guests({ guests }: { guests: readonly Guest[] }): JSX.Element {
  const rows = ANSWERS.flatMap(({ reply, icon, word }) =>
    guests
      .filter((guest) => guest.reply === reply)
      .map((guest, at) => (
        <li key={`${word} ${at}`} class={`answer-${reply ?? 'none'}`} title={guest.email}>
          <Icon name={icon} />
          <span>
            {nameOfPerson(guest)} <span class={reply ? 'aside' : 'for-readers'}>{word}</span>
          </span>
        </li>
      )),
  );
  return (
    <details class="guests" open={guests.length <= MOST_UNFOLDED}>
      <summary>
        {counted(guests.length, t`guest`, t`guests`)} <span class="aside">{answersText(guests)}</span>
      </summary>
      <ul>{rows}</ul>
    </details>
  );
}
