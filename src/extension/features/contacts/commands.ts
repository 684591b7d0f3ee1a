import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { onOneLine } from '../../../core/base/strings';
import type { ContentLine } from '../../../core/formats/common/content-lines';
import type { Contact, Detail } from '../../../core/formats/vcard/contact';
import { quoted } from '../../../core/syntax/source';
import type { Planner } from '../../planner/planner';
import { fileToAddTo, pickFile } from '../../shared/choose-file';
import { allCards, type Card, pickContact } from '../../shared/contact-book';
import { ask, confirmQuietly, registerCommands } from '../../workbench/messages';
import { openLink } from '../../workbench/open-link';
import { exists, folderOf, isContactsFile } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import type { ContactNode } from './tree';

const loadEditing = async () => ({
  ...(await import('../../../core/formats/vcard/edit')),
  ...(await import('../../../core/formats/common/content-lines')),
  ...(await import('../../../core/formats/vcard/contact')),
});
const isNode = (argument: unknown): argument is ContactNode =>
  typeof argument === 'object' && argument !== null && 'card' in argument;

export function registerContactCommands(planner: Planner): vscode.Disposable {
  const onCard =
    (title: string, action: (card: Card, detail: Detail | undefined) => Promise<unknown>) =>
    async (argument: unknown) => {
      const card = isNode(argument) ? argument.card : await pickContact(planner, title);
      if (card) await action(card, isNode(argument) ? argument.detail : undefined);
    };
  const withDetail = (
    title: string,
    list: 'phones' | 'emails' | 'addresses',
    action: (text: string, contact: Contact) => Thenable<unknown>,
  ) =>
    onCard(title, async ({ contact }, clicked) => {
      const items = contact[list].map((detail) => ({
        label: withoutIcons(detail.text.replaceAll('\n', ', ')),
        description: withoutIcons(detail.label),
        chosen: detail,
      }));
      if (items.length === 0) throw new Refusal(t`${contact.name} has no ${list}.`);
      const detail = clicked ?? (items.length === 1 ? items[0] : await showQuickPick(items, { title }))?.chosen;
      if (detail) await action(detail.text, contact);
    });
  const open = (scheme: string, path: string): Promise<void> => {
    if (path === '') throw new Refusal(t`This is not a phone number or a mail address.`);
    return openLink(`${scheme}:${encodeURI(path).replaceAll('#', '%23')}`);
  };

  return registerCommands({
    addContact: () => addContact(planner),
    editContact: onCard(t`Edit Contact`, (card) => editContact(planner, card)),
    duplicateContact: onCard(t`Duplicate Contact`, async (card) => {
      const { duplicateContact } = await loadEditing();
      await changeCard(planner, card, (text, contact) => duplicateContact(text, contact, crypto.randomUUID()));
    }),
    deleteContact: onCard(t`Delete Contact`, async (card) => {
      const isSure = await ask(
        t`Delete the contact ${quoted(card.contact.name)}?`,
        t`"Daybook: Undo Last Change" brings it back.`,
        t`Delete`,
      );
      if (isSure) await changeCard(planner, card, (await loadEditing()).deleteContact);
    }),
    callContact: withDetail(t`Call`, 'phones', (number) => open('tel', number.replace(/[^\d+]/g, ''))),
    // Only the address: what follows a question mark would set headers of the mail.
    mailContact: withDetail(t`Mail`, 'emails', (address) =>
      open('mailto', /(?<![^\s<>?&,;:])[^\s<>?&,;:@]+@[^\s<>?&,;]+/.exec(address)?.[0] ?? ''),
    ),
    copyAddress: withDetail(t`Copy Address`, 'addresses', async (address, { name }) => {
      await vscode.env.clipboard.writeText(`${name}\n${address}`);
      confirmQuietly(t`Copied the address`);
    }),
  });
}

/** Returns the card as it is afterwards, if there still is one in its place. */
async function changeCard(
  planner: Planner,
  card: Card,
  change: (text: string, contact: Contact) => string,
): Promise<Card | undefined> {
  const { findCard } = await loadEditing();
  let line = 0;
  await planner.writer.editText(card.uri, (text) => {
    const contact = findCard(text, card.text);
    line = contact.card.line;
    return change(text, contact);
  });
  return (await allCards(planner)).find(
    ({ uri, contact }) => uri.toString() === card.uri.toString() && contact.card.line === line,
  );
}

async function addContact(planner: Planner): Promise<void> {
  const name = (await showInputBox({ title: t`Add Contact`, prompt: t`Name` }))?.trim();
  if (!name) return;
  await planner.store.settled();
  const books = planner.store.files.filter(({ uri, calendar }) => calendar && isContactsFile(uri));
  const uri =
    books.length > 0
      ? (await pickFile(planner, undefined, books, t`Add to Which File?`))?.uri
      : vscode.Uri.joinPath(folderOf(await fileToAddTo(planner)), 'contacts.vcf');
  if (!uri) return;
  if (!(await exists(uri))) await planner.writer.create(uri, '');
  const editing = await loadEditing();
  const uid = crypto.randomUUID();
  await planner.writer.editText(uri, (text) => editing.addContact(text, name, uid));
  const card = (await allCards(planner)).find(({ contact }) => contact.uid === uid);
  if (card) await editContact(planner, card);
}

/** A vCard value: how many parts it has, and those to ask for. */
interface Parts {
  readonly count: number;
  readonly asked: readonly { readonly index: number; readonly title: string }[];
}

const STRUCTURED_VALUES = new Map<string, Parts>([
  [
    'ADR',
    {
      count: 7,
      asked: [
        { index: 2, title: t`Street` },
        { index: 3, title: t`City` },
        { index: 4, title: t`State or region` },
        { index: 5, title: t`Postal code` },
        { index: 6, title: t`Country` },
      ],
    },
  ],
  [
    'N',
    {
      count: 5,
      asked: [
        { index: 1, title: t`Given name` },
        { index: 0, title: t`Family name` },
      ],
    },
  ],
]);

/** Lists the card's fields, and comes back to the list after each change. */
async function editContact(planner: Planner, card: Card): Promise<void> {
  const { checkedCardDate, lineNamed, setCardLine, splitValue, unescapeText } = await loadEditing();
  const { contact } = card;
  const row = (label: string, line: ContentLine | string, shown = '') => ({
    label,
    description: withoutIcons(onOneLine(shown)),
    line,
  });
  const one = (label: string, name: string, detail: Detail | undefined) =>
    row(label, detail?.source ?? name, detail?.text);
  const many = (label: string, name: string, details: readonly Detail[]) => [
    ...details.map((detail) => one(withoutIcons(`${label} ${detail.label}`.trim()), name, detail)),
    row(t`$(add) Add ${label.toLowerCase()}`, name),
  ];
  const structured = lineNamed(contact.card, 'N');
  const rows = [
    row(t`Name`, lineNamed(contact.card, 'FN') ?? 'FN', contact.name),
    row(
      t`Given and family name`,
      structured ?? 'N',
      splitValue(structured?.value ?? '', ';')
        .slice(0, 2)
        .reverse()
        .join(' '),
    ),
    one(t`Company`, 'ORG', contact.company),
    ...many(t`Phone`, 'TEL', contact.phones),
    ...many(t`Email`, 'EMAIL', contact.emails),
    ...many(t`Address`, 'ADR', contact.addresses),
    one(t`Birthday`, 'BDAY', contact.birthday),
    one(t`Anniversary`, contact.version === '4.0' ? 'ANNIVERSARY' : 'X-ANNIVERSARY', contact.anniversary),
    one(t`Note`, 'NOTE', contact.note),
  ];
  const choice = await showQuickPick(rows, {
    title: t`Edit ${contact.name}`,
    placeHolder: t`Choose a field. Escape ends the editing`,
    // Details are often copied from another window.
    ignoreFocusOut: true,
  });
  if (!choice) return;
  const { line } = choice;
  const { name, value } = typeof line === 'string' ? { name: line, value: '' } : line;
  const single: Parts = { count: 1, asked: [{ index: 0, title: choice.label.replace(/^\$\(add\) Add /, 'New ') }] };
  const { count, asked } = STRUCTURED_VALUES.get(name) ?? single;
  const known = /^(?:ADR|N|ORG)$/.test(name) ? splitValue(value, ';') : [unescapeText(value).replace(/^tel:/i, '')];
  const parts = Array.from({ length: Math.max(known.length, count) }, (_, index) => known[index] ?? '');
  for (const { index, title } of asked) {
    // An input box has one line, so a line break is shown and typed as ⏎.
    const answer = await showInputBox({
      title,
      prompt: t`Leave it empty to remove it`,
      ignoreFocusOut: true,
      value: parts[index]?.replaceAll('\n', '⏎'),
    });
    if (answer === undefined) return editContact(planner, card);
    parts[index] = /BDAY|ANNIVERSARY|ABDATE/.test(name)
      ? checkedCardDate(answer, contact.version)
      : answer.trim().replaceAll('⏎', '\n');
  }
  const place = typeof line === 'string' ? -1 : contact.card.lines.indexOf(line);
  const changed = await changeCard(planner, card, (text, current) =>
    setCardLine(text, current, current.card.lines[place] ?? name, parts),
  );
  if (changed) await editContact(planner, changed);
}
