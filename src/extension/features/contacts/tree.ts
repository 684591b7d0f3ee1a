import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { onOneLine } from '../../../core/base/strings';
import { folded } from '../../../core/filter/fields';
import type { Anniversary, Detail } from '../../../core/formats/vcard/contact';
import { forEachShown, type Located } from '../../../core/schedule/calendar';
import { TRAITS } from '../../../core/schedule/entry-index';
import { isDated } from '../../../core/syntax/entry';
import { A_LEAP_YEAR, dayOf } from '../../../core/time/day';
import { nextOccurrences } from '../../../core/wording/next-dates';
import { extentText } from '../../../core/wording/occurrence-text';
import type { Planner } from '../../planner/planner';
import { allCards, type Card } from '../../shared/contact-book';
import { entryNodes } from '../../shared/entry-node';
import { createTree, paged, type TreeNode } from '../../shared/tree';
import { registerCommands } from '../../workbench/messages';

export interface ContactNode extends TreeNode {
  readonly card: Card;
  readonly detail?: Detail;
}

export function registerContactsTree(planner: Planner): vscode.Disposable {
  const roots = async (search: string): Promise<TreeNode[]> => {
    const words = folded(search).split(' ').filter(Boolean);
    const isFound = ({ contact: { name, company, note, phones, emails, addresses } }: Card): boolean => {
      const text = folded(
        [
          name,
          ...[company, note, ...phones, ...emails, ...addresses].map((detail) => detail?.text),
          ...phones.map(({ text }) => text.replace(/\D/g, '')),
        ].join(' '),
      );
      return words.every((word) => text.includes(word));
    };
    return paged((await allCards(planner)).filter(isFound), (card) => contactNode(planner, card));
  };
  const tree = createTree(planner, 'daybook.contacts', roots, { filtered: false, canSelectMany: false });
  return vscode.Disposable.from(tree, registerCommands({ searchContacts: () => tree.search(t`Search Contacts`) }));
}

function contactNode(planner: Planner, card: Card): ContactNode {
  const { name, company, phones, emails, addresses } = card.contact;
  const item = new vscode.TreeItem(name, vscode.TreeItemCollapsibleState.Collapsed);
  item.description = company?.text;
  item.iconPath = new vscode.ThemeIcon('account');
  item.contextValue = [
    'contact',
    phones.length > 0 && 'phone',
    emails.length > 0 && 'email',
    addresses.length > 0 && 'address',
  ]
    .filter(Boolean)
    .join(' ');
  return { key: name, item, card, children: () => [...detailNodes(planner, card), ...entriesWith(planner, card)] };
}

function detailNodes({ clock: { formats } }: Planner, card: Card): ContactNode[] {
  const { phones, emails, addresses, birthday, anniversary, note } = card.contact;
  const node =
    (icon: string, kind: string) =>
    (detail: Detail): ContactNode => ({
      key: detail.text,
      card,
      detail,
      item: {
        label: onOneLine(detail.text),
        description: detail.label,
        tooltip: detail.text,
        iconPath: new vscode.ThemeIcon(icon),
        contextValue: `detail ${kind}`,
      },
    });
  const dated = (label: string, day: Anniversary | undefined): Detail[] => {
    const { year, month = 1, day: date = 1 } = day?.date ?? {};
    return day
      ? [
          {
            ...day,
            label,
            text: day.date
              ? formats.date(dayOf(year ?? A_LEAP_YEAR, month, date), {
                  year: year ? 'numeric' : undefined,
                  month: 'long',
                  day: 'numeric',
                })
              : day.text,
          },
        ]
      : [];
  };
  return [
    ...phones.map(node('device-mobile', 'phone')),
    ...emails.map(node('mail', 'email')),
    ...addresses.map(node('home', 'address')),
    ...dated('birthday', birthday).map(node('gift', 'date')),
    ...dated('anniversary', anniversary).map(node('heart', 'date')),
    ...(note ? [node('note', 'note')(note)] : []),
  ];
}

/** The entries whose `&\with` names the contact, by name or UID. */
function entriesWith(planner: Planner, { contact: { name, uid } }: Card): TreeNode[] {
  const { clock } = planner;
  const found: Located[] = [];
  forEachShown(planner.unfiltered, { traits: TRAITS.people }, (entry, calendar) => {
    if (!calendar.file.foreign && entry.properties.with?.some((text) => text === uid || folded(text) === folded(name)))
      found.push({ calendar, entry });
  });
  const nodeOf = entryNodes(planner);
  return paged(found, (located) => {
    const [occurrence] = nextOccurrences(located, clock, 1);
    return nodeOf(
      { ...located, occurrence },
      {
        description: [
          occurrence ? extentText(occurrence, clock.formats, clock.today) : isDated(located.entry) && 'past',
        ],
      },
    );
  });
}
