import { t } from '../base/l10n';
import type { Properties } from '../syntax/entry';

/** In words, what a dimmed or an outlined meeting means. */
export function replyMark(reply: Properties['reply']): string | undefined {
  if (reply === 'no') return t`declined`;
  return reply === 'pending' ? t`not answered` : undefined;
}
