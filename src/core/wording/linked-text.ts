import { isSafeLink } from '../base/links';

interface TextPart {
  readonly text: string;
  readonly isLink: boolean;
}

/** An address, without the punctuation of the sentence around it. */
const ADDRESS = /(https?:\/\/(?:[^\s<>"()]|\([^\s<>"()]*\))*(?:[^\s<>"().,;:!?'\]]|\([^\s<>"()]*\)))/i;

/** A plain text, such as a place, cut at its web addresses. */
export function linkedParts(text: string): TextPart[] {
  const parts = text.split(ADDRESS).map((part, at) => ({ text: part, isLink: at % 2 === 1 && isSafeLink(part) }));
  return parts.filter((part) => part.text !== '');
}
