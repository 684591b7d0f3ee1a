import type * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { counted } from '../../../core/base/strings';
import {
  fieldsUsedBy,
  fromTemplate,
  membersOf,
  templateOf,
  templatesIn,
  templateStart,
} from '../../../core/edit/templates';
import type { Contact } from '../../../core/formats/vcard/contact';
import type { Start } from '../../../core/schedule/starts';
import type { EntryData, Moment } from '../../../core/syntax/entry';
import { parseEntryLine } from '../../../core/syntax/entry-line';
import { DEFAULT_SETTINGS } from '../../../core/syntax/settings';
import { quoted } from '../../../core/syntax/source';
import { isoDay } from '../../../core/time/day';
import { clockText } from '../../../core/time/wall';
import type { Clock } from '../../planner/clock';
import type { Planner } from '../../planner/planner';
import { askDay, askMoment } from '../../shared/ask-day';
import { chooseTargets } from '../../shared/choose-entry';
import { fileToAddTo } from '../../shared/choose-file';
import { pickContact } from '../../shared/contact-book';
import { dayOfArgument } from '../../shared/day-argument';
import { addEntries } from '../../shared/place';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';

const CONTACT_FIELDS: Readonly<Record<string, (contact: Contact) => string | undefined>> = {
  name: ({ name }) => name,
  company: ({ company }) => company?.text,
  phone: ({ phones }) => phones[0]?.text,
  email: ({ emails }) => emails[0]?.text,
  address: ({ addresses }) => addresses[0]?.text,
};

export function registerTemplates(planner: Planner): vscode.Disposable {
  return registerCommands({
    saveTemplate: (...args) => saveTemplate(planner, args),
    insertTemplate: (argument) => insertTemplate(planner, argument),
  });
}

async function addAll(planner: Planner, preferred: string | undefined, entries: readonly EntryData[]): Promise<void> {
  await addEntries(planner, await fileToAddTo(planner, preferred), () => entries);
}

async function saveTemplate(planner: Planner, args: readonly unknown[]): Promise<void> {
  const targets = await chooseTargets(planner, args, t`Save as Template`);
  const taken = templatesIn(planner.store.calendars);
  const validateInput = (text: string): string | undefined =>
    taken.has(text.trim()) ? t`There is a template of this name already` : undefined;
  const name =
    targets.length > 0 &&
    (
      await showInputBox({
        title: t`Save as Template`,
        prompt: t`A name for the template`,
        validateInput,
      })
    )?.trim();
  if (!name) return;
  await addAll(planner, targets[0]?.calendar.id, templateOf(targets, name));
  confirmQuietly(t`Saved the template ${quoted(name)}`);
}

const minuteIn = (text: string): number | undefined => {
  const { entry } = parseEntryLine(`!Mon ${text}`, DEFAULT_SETTINGS);
  return entry?.title === '' ? entry.time?.start : undefined;
};

/** A template without a date needs none, and one that begins with a whole day takes no time. */
async function askStart(clock: Clock, start: Start | undefined): Promise<Moment | undefined> {
  if (!start) return { day: clock.today, minute: undefined };
  const title = t`Insert Template: On Which Day?`;
  const offered = [0, 1].map((later) => ({ day: clock.today + later, icon: 'calendar' }));
  if (start.minute !== undefined) return askMoment(clock, title, offered);
  const day = await askDay(clock, title, offered);
  return day === undefined ? undefined : { day, minute: undefined };
}

async function insertTemplate(planner: Planner, argument: unknown): Promise<void> {
  const { clock, store } = planner;
  await store.settled();
  const items = [...templatesIn(store.calendars)].map(([name, located]) => ({
    label: withoutIcons(name),
    description: counted(located.length, t`entry`, t`entries`),
    located,
  }));
  if (items.length === 0)
    throw new Refusal(t`There is no template yet. Select some entries and run "Daybook: Save as Template".`);
  const located = (await showQuickPick(items, { title: t`Insert Template` }))?.located;
  if (!located) return;
  const members = membersOf(located);
  const start = templateStart(members);
  const used = fieldsUsedBy(members);

  const moment = dayOfArgument(argument) ?? (await askStart(clock, start));
  if (!moment) return;
  const { day } = moment;
  let { minute } = moment;
  if (start?.minute !== undefined && minute === undefined) {
    const validateInput = (text: string): string | undefined =>
      minuteIn(text) === undefined ? t`Write a time such as 14:30 or 9am` : undefined;
    minute = minuteIn(
      (await showInputBox({
        title: t`Insert Template: At What Time?`,
        value: clockText(start.minute),
        validateInput,
      })) ?? '',
    );
    if (minute === undefined) return;
  }
  const wantsContact = Object.keys(CONTACT_FIELDS).some((field) => used.has(field));
  const contact = wantsContact ? (await pickContact(planner, t`Insert Template: For Whom?`))?.contact : undefined;
  if (wantsContact && !contact) return;

  const fields = new Map([
    ['date', isoDay(day)],
    ['time', clockText(minute ?? clock.minute)],
  ]);
  for (const [field, read] of Object.entries(contact ? CONTACT_FIELDS : {}))
    if (contact) fields.set(field, read(contact) ?? '');
  await addAll(planner, located[0]?.calendar.id, fromTemplate(members, day, minute, fields));
  confirmQuietly(t`Added ${counted(members.length, t`entry`, t`entries`)}`);
}
