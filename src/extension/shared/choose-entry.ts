import * as v from 'valibot';
import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { Refusal } from '../../core/base/refusal';
import { NO_TITLE, shortened } from '../../core/base/strings';
import { hasSeries } from '../../core/edit/bulk';
import { canSplitAt, type Scope } from '../../core/edit/series';
import { refTo, resolve, type Target, type TargetRef } from '../../core/edit/target';
import { targetRefSchema } from '../../core/edit/target-schema';
import type { Calendar, Located } from '../../core/schedule/calendar';
import { firstDayOf, listOccurrences, type Occurrence, occurrencesFrom, take } from '../../core/schedule/occurrences';
import { listReminders } from '../../core/schedule/reminders';
import { shownTitle } from '../../core/schedule/titles';
import type { Entry } from '../../core/syntax/entry';
import { ALL_DAYS, DAYS_IN_WEEK } from '../../core/time/day';
import { extentText } from '../../core/wording/occurrence-text';
import type { Planner } from '../planner/planner';
import { withoutIcons } from '../workbench/plain';
import { isPageInFront, showQuickPick } from '../workbench/prompts';
import { ROOM } from '../workbench/room';
import { setting } from '../workbench/settings';

const oneSchema = v.object({ ref: targetRefSchema });
const manySchema = v.object({ refs: v.array(targetRefSchema) });
const panelSchema = v.object({ webviewSection: v.literal('item') });
const MOST_CHOICES = 500;

/** A page passes `{refs}`. A tree passes the row that was clicked and then, if several are selected, all of those. */
export function refsOf([first, selected]: readonly unknown[]): TargetRef[] | undefined {
  if (v.is(manySchema, first)) return first.refs;
  const rows: unknown[] = Array.isArray(selected) ? selected : [first];
  const refs = rows.flatMap((row) => (v.is(oneSchema, row) ? row.ref : []));
  return refs.length > 0 ? refs : undefined;
}

/** The argument for a command that is run from the calendar panel, in the form that its context menu gives. */
export const panelArgument = (refs: readonly TargetRef[]): object => ({ webviewSection: 'item', refs });

export const isFromPanel = ([first]: readonly unknown[]): boolean => v.is(panelSchema, first);

export async function currentTargets({ reader }: Planner, refs: readonly TargetRef[]): Promise<Target[]> {
  const calendars = new Map<string, Calendar>();
  for (const { calendar } of refs)
    if (!calendars.has(calendar)) calendars.set(calendar, await reader.read(vscode.Uri.parse(calendar)));
  return refs.flatMap((ref) => {
    const calendar = calendars.get(ref.calendar);
    return calendar ? resolve(calendar, ref) : [];
  });
}

function selectedEntries(editor: vscode.TextEditor, { file }: Calendar): Entry[] {
  // A selection of whole lines ends at the start of the next one.
  const ranges = editor.selections.map(({ start, end }) => ({
    first: start.line,
    last: end.line - Number(end.character === 0 && end.line > start.line),
  }));
  const selected = new Set(ranges.flatMap(({ first, last }) => file.table.between(first, last)));
  return [...selected].filter(({ deleted }) => !deleted).sort((a, b) => a.line - b.line);
}

/** What a command is about: the rows or calendar items that were clicked, the entries selected in the editor, or the user's choice. */
export async function chooseTargets(planner: Planner, args: readonly unknown[], title: string): Promise<Target[]> {
  const refs = refsOf(args);
  if (refs) return currentTargets(planner, refs);
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId === 'apt') {
    const calendar = await planner.reader.ofDocument(editor.document);
    const entries = selectedEntries(editor, calendar);
    if (entries.length > 0) return entries.map((entry) => ({ calendar, entry }));
  }
  return pickFromAgenda(planner, title);
}

async function pickFromAgenda(planner: Planner, title: string): Promise<Target[]> {
  await planner.store.settled();
  const { outlook } = planner;
  const { today, formats } = planner.clock;
  const range = { from: today, until: today + setting('agenda.days') };
  const reminders = listReminders(outlook, today, setting('nagDays'));
  const subjects = [
    ...reminders.filter(({ kind }) => kind === 'overdue'),
    ...listOccurrences(outlook, range)
      .occurrences.slice(0, MOST_CHOICES)
      .map((occurrence) => ({ ...occurrence, occurrence })),
    ...reminders.filter(({ occurrence }) => !occurrence),
  ];
  if (subjects.length === 0)
    throw new Refusal(t`There is nothing in the agenda. Put the cursor on an entry of an appointment file.`);
  const items = subjects.map((subject) => ({
    label: withoutIcons(shortened(shownTitle(subject, today), ROOM.listRow) || NO_TITLE),
    description: subject.occurrence && extentText(subject.occurrence, formats, today),
    ref: refTo({ ...subject, piece: subject.occurrence?.piece }),
  }));
  const choice = await showQuickPick(items, { title, matchOnDescription: true });
  return choice ? currentTargets(planner, [choice.ref]) : [];
}

/** Asks which occurrence of a series is meant: a recent one or a coming one. */
export async function pickOccurrence(
  planner: Planner,
  located: Located,
  title: string,
  fits: (occurrence: Occurrence) => boolean,
): Promise<Target | undefined> {
  const { today, formats, zone } = planner.clock;
  const from = (day: number): Occurrence[] => take(occurrencesFrom(located, day, zone), MOST_CHOICES).filter(fits);
  const near = from(today - Math.max(setting('nagDays'), DAYS_IN_WEEK));
  const found = near.length > 0 ? near : from(located.entry.first ?? ALL_DAYS.from);
  if (found.length === 0) throw new Refusal(t`This entry has no such occurrence.`);
  const items = found.map((occurrence) => ({ label: extentText(occurrence, formats, today), occurrence }));
  const box = vscode.window.createQuickPick<(typeof items)[number]>();
  box.ignoreFocusOut = isPageInFront();
  Object.assign(box, { title, items, placeholder: t`Which occurrence?` });
  box.activeItems = items.filter(({ occurrence }) => firstDayOf(occurrence) >= today).slice(0, 1);
  const choice = await new Promise<Occurrence | undefined>((settle) => {
    box.onDidAccept(() => settle(box.activeItems[0]?.occurrence));
    box.onDidHide(() => settle(undefined));
    box.show();
  });
  box.dispose();
  return choice && { ...located, piece: choice.piece };
}

/** Asks how much of a series a change is for, if it is about one at all. */
export async function pickScope(
  targets: readonly Target[],
  title: string,
  { withEarlier = false } = {},
): Promise<Scope | undefined> {
  if (!hasSeries(targets)) return 'all';
  const [only] = targets.length === 1 ? targets : [];
  const splits = only !== undefined && canSplitAt(only);
  const choices: readonly (readonly [Scope, string | false])[] = [
    ['one', only ? t`This occurrence` : t`Only these occurrences`],
    ['following', splits && t`This and following`],
    ['earlier', splits && withEarlier && t`All earlier ones`],
    ['all', only ? t`The whole series` : t`Their whole series`],
  ];
  const items = choices.flatMap(([scope, label]) => (label ? { label, scope } : []));
  return (await showQuickPick(items, { title }))?.scope;
}
