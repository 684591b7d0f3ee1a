import { t } from '../base/l10n';
import { listText } from '../base/strings';
import type { CallLink } from '../schedule/call-links';
import type { Guest } from '../syntax/entry';

/** Where links really go. A host is never shortened, since its end is what tells whose it is. */
export const hostsText = (links: readonly CallLink[]): string => listText([...new Set(links.map(({ host }) => host))]);

export const callText = (links: readonly CallLink[]): string => t`Call on ${hostsText(links)}`;

/** "2 yes, 1 no, 3 awaiting", or nothing if nobody has answered. */
export function answersText(guests: readonly Guest[]): string {
  const count = (answer: Guest['reply']): number => guests.filter(({ reply }) => reply === answer).length;
  if (count(undefined) === guests.length) return '';
  const parts = [
    count('yes') > 0 && t`${count('yes')} yes`,
    count('maybe') > 0 && t`${count('maybe')} maybe`,
    count('no') > 0 && t`${count('no')} no`,
    count(undefined) > 0 && t`${count(undefined)} awaiting`,
  ];
  return parts.filter(Boolean).join(', ');
}
