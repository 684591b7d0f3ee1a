import type * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import type { Contact } from '../../core/formats/vcard/contact';
import type { AptFile } from '../../core/syntax/file';
import type { Planner } from '../planner/planner';
import { isContactsFile } from '../workbench/paths';
import { withoutIcons } from '../workbench/plain';
import { showQuickPick } from '../workbench/prompts';

export interface Card {
  readonly uri: vscode.Uri;
  readonly contact: Contact;
  /** The card as it stands in its file, by which it is found again. */
  readonly text: string;
}

const cardsByFile = new WeakMap<AptFile, readonly Card[]>();

/** The contacts of all `.vcf` files, by name. */
export async function allCards({ store }: Planner): Promise<Card[]> {
  await store.settled();
  const cards: Card[] = [];
  for (const { uri, calendar } of store.files) {
    const text = calendar?.file.foreign?.text;
    if (!calendar || text === undefined || !isContactsFile(uri)) continue;
    const { readContacts } = await import('../../core/formats/vcard/contact');
    const own =
      cardsByFile.get(calendar.file) ??
      readContacts(text).contacts.map((contact) => ({
        uri,
        contact,
        text: text.slice(contact.card.start, contact.card.end),
      }));
    cardsByFile.set(calendar.file, own);
    for (const card of own) cards.push(card);
  }
  const { compare } = new Intl.Collator();
  return cards.sort((a, b) => compare(a.contact.name, b.contact.name));
}

export async function pickContact(planner: Planner, title: string): Promise<Card | undefined> {
  const items = (await allCards(planner)).map((card) => ({
    label: withoutIcons(card.contact.name),
    description: withoutIcons(card.contact.company?.text ?? ''),
    card,
  }));
  if (items.length === 0) throw new Refusal(t`There are no contacts yet. Add one in the Contacts view.`);
  return (await showQuickPick(items, { title, matchOnDescription: true }))?.card;
}
