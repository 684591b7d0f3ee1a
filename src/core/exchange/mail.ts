import PostalMime from 'postal-mime';
import { t } from '../base/l10n';
import { messageOf, Refusal } from '../base/refusal';
import { isMail, type Part, unmarked } from './part';

const DEEPEST_FORWARD = 3;

/** Its attachments, those of mails that it forwards, and its text. */
export async function partsOfMail(bytes: Uint8Array, depth = 0): Promise<Part[]> {
  const mail = await PostalMime.parse(unmarked(bytes)).catch((error: unknown) => {
    throw new Refusal(t`The mail is damaged: ${messageOf(error)}`);
  });
  const parts: Part[][] = [];
  for (const { filename, mimeType, method, content } of mail.attachments) {
    const own = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    const isForward = (mimeType === 'message/rfc822' || isMail(own)) && depth < DEEPEST_FORWARD;
    parts.push(isForward ? await partsOfMail(own, depth + 1) : [{ name: filename ?? '', bytes: own, method }]);
  }
  return [...parts.flat(), { name: '', bytes: new TextEncoder().encode(mail.text) }];
}
