import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { capitalized, labelFor } from '../../../core/base/strings';
import { alter, distinct, parseShift, replacer, shiftTarget } from '../../../core/edit/bulk';
import type { Revision } from '../../../core/edit/revision';
import type { Scope } from '../../../core/edit/series';
import { refTo, type Target } from '../../../core/edit/target';
import { categoryCode, isCategoryName } from '../../../core/syntax/categories';
import { type EntryData, STATUSES } from '../../../core/syntax/entry';
import type { Planner } from '../../planner/planner';
import { chooseTargets, isFromPanel, panelArgument, pickScope } from '../../shared/choose-entry';
import { named } from '../../shared/entry-actions';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { withoutIcons } from '../../workbench/plain';

type Apply = (revision: Revision, target: Target, scope: Scope) => void;
/** Asks for what the change needs. Gives nothing if the user backs out. */
type Asker = (planner: Planner, targets: readonly Target[], title: string) => Promise<Apply | undefined>;

const { showInputBox, showQuickPick } = vscode.window;

const altering =
  (change: (data: EntryData) => EntryData): Apply =>
  (revision, target, scope) =>
    alter(revision, target, scope, change);
const withProperties = (change: EntryData['properties']): Apply =>
  altering((data) => ({ ...data, properties: { ...data.properties, ...change } }));

const askShift: Asker = async ({ clock }, _, title) => {
  const prompt = t`By how much? 3d, -1w, 5wd (working days), 90m, 2h or 1mo`;
  const shift = parseShift(
    (await showInputBox({
      title,
      prompt,
      validateInput: (text) => (text === '' || parseShift(text) ? undefined : prompt),
    })) ?? '',
  );
  return shift && ((revision, target, scope) => shiftTarget(revision, target, shift, scope, clock.today, clock.zone));
};

const askCategory: Asker = async (_, targets, title) => {
  const known = new Map(
    [...new Set(targets.map(({ calendar }) => calendar))].flatMap(({ file }) => [...file.categories]),
  );
  const items = [...known.values()].map(({ code, label }) => ({
    label: withoutIcons(label),
    description: code,
    name: code,
  }));
  const choice = await showQuickPick(
    [
      ...items,
      { label: t`$(add) New category…`, name: undefined },
      { label: t`$(circle-slash) No category`, name: '' },
    ],
    { title },
  );
  const validateInput = (text: string): string | undefined =>
    isCategoryName(text) ? undefined : t`Use letters, digits, _ and -`;
  const name =
    choice && (choice.name ?? (await showInputBox({ title, prompt: t`Name of the category`, validateInput })));
  if (name === undefined) return undefined;
  const categories = name ? [categoryCode(name)] : [];
  return (revision, target, scope) => {
    if (name) revision.defineCategory(categoryCode(name), known.get(name)?.label ?? capitalized(name));
    alter(revision, target, scope, (data) => ({ ...data, categories }));
  };
};

const askPriority: Asker = async (_, __, title) => {
  const choice = await showQuickPick(['1 (highest)', '2', '3', '4', t`No priority`], { title });
  return choice === undefined ? undefined : altering((data) => ({ ...data, priority: parseInt(choice) || undefined }));
};

const askStatus: Asker = async (_, __, title) => {
  const choice = await showQuickPick(
    [...STATUSES.map((status) => ({ label: labelFor(status), status })), { label: t`No status`, status: undefined }],
    { title },
  );
  return choice && withProperties({ status: choice.status });
};

const askGroup: Asker = async (_, [first], title) => {
  const group = await showInputBox({
    title,
    prompt: t`Name of the group, or nothing for none`,
    value: first?.entry.properties.group,
  });
  return group === undefined ? undefined : withProperties({ group: group.trim() || undefined });
};

const askReplacement: Asker = async (_, __, title) => {
  const find = await showInputBox({ title, prompt: t`Find, in titles, places and notes` });
  const replacement = find ? await showInputBox({ title: `${title}, With`, prompt: t`Replace with` }) : undefined;
  return find && replacement !== undefined ? altering(replacer(find, replacement)) : undefined;
};

const CHANGES: Readonly<Record<string, readonly [string, string, Asker]>> = {
  shift: [t`Shift in Time`, 'arrow-both', askShift],
  setCategory: [t`Set Category`, 'tag', askCategory],
  setPriority: [t`Set Priority`, 'bookmark', askPriority],
  setStatus: [t`Set Status`, 'pulse', askStatus],
  setGroup: [t`Set Group`, 'group-by-ref-type', askGroup],
  replaceText: [t`Replace Text`, 'replace', askReplacement],
};

const OTHER_COMMANDS: Readonly<Record<string, readonly [string, string]>> = {
  moveToFile: [t`Move to File…`, 'files'],
  markDone: [t`Mark Done`, 'check'],
  delete: [t`Delete`, 'trash'],
};

/** Changes to any number of entries: a selection, or all that a filter finds. */
export function registerChanges(planner: Planner): vscode.Disposable {
  const run =
    ([title, , ask]: readonly [string, string, Asker]) =>
    async (...args: unknown[]) => {
      const targets = await chooseTargets(planner, args, title);
      const heading = `${title}: ${named(planner, targets)}`;
      const apply = targets.length > 0 && (await ask(planner, targets, heading));
      const scope = apply && (await pickScope(targets, heading));
      if (!apply || !scope) return;
      await planner.writer.revise(distinct(targets, scope).map(refTo), (revision, target) =>
        apply(revision, target, scope),
      );
      confirmQuietly(heading);
    };
  return registerCommands({
    ...Object.fromEntries(Object.entries(CHANGES).map(([name, change]) => [name, run(change)])),
    async change(...args) {
      const targets = await chooseTargets(planner, args, t`Change`);
      const items = [
        ...Object.entries(CHANGES).map(([name, [title, icon]]) => ({ name, label: `$(${icon}) ${title}…` })),
        ...Object.entries(OTHER_COMMANDS).map(([name, [title, icon]]) => ({ name, label: `$(${icon}) ${title}` })),
      ];
      const choice =
        targets.length > 0 && (await showQuickPick(items, { title: t`Change ${named(planner, targets)}` }));
      if (!choice) return;
      const refs = targets.map(refTo);
      await vscode.commands.executeCommand(
        `daybook.${choice.name}`,
        isFromPanel(args) ? panelArgument(refs) : { refs },
      );
    },
  });
}
