import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { shortened } from '../../../core/base/strings';
import { alter, distinct } from '../../../core/edit/bulk';
import { type DayAndTime, setDue } from '../../../core/edit/due';
import { occurrenceAt } from '../../../core/edit/reschedule';
import { revise, type Revision } from '../../../core/edit/revision';
import type { Scope } from '../../../core/edit/series';
import { refTo, type Target } from '../../../core/edit/target';
import { dueDayOf } from '../../../core/schedule/reminders';
import { blankEntry } from '../../../core/syntax/entry';
import { DAYS_IN_WEEK } from '../../../core/time/day';
import type { Planner } from '../../planner/planner';
import { askDay, askDayAndTime } from '../../shared/ask-day';
import { chooseTargets, pickScope } from '../../shared/choose-entry';
import { fileToAddTo } from '../../shared/choose-file';
import { named } from '../../shared/entry-actions';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { fileName, folderOf, relativePath } from '../../workbench/paths';
import { withoutLinks } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { ROOM } from '../../workbench/room';
import { updateSetting } from '../../workbench/settings';

type Apply = (revision: Revision, target: Target, scope: Scope) => void;

const MOST_QUOTED_LINES = 40;

export function registerTaskCommands(planner: Planner): vscode.Disposable {
  const { clock, writer } = planner;
  const command =
    (title: string, ask: (title: string) => Promise<Apply | undefined> | Apply) =>
    async (...args: unknown[]) => {
      const targets = await chooseTargets(planner, args, title);
      const heading = `${title}: ${named(planner, targets)}`;
      const apply = targets.length > 0 && (await ask(heading));
      const scope = apply && (await pickScope(targets, heading));
      if (apply && scope)
        await writer.revise(distinct(targets, scope).map(refTo), (revision, target) => apply(revision, target, scope));
    };
  const soonDays = () => [0, 1, DAYS_IN_WEEK].map((later) => ({ day: clock.today + later, icon: 'calendar' }));
  const dueOn =
    (due: DayAndTime): Apply =>
    (revision, target, scope) =>
      setDue(revision, target, due, scope, clock.today, clock.zone);
  const withStatus =
    (status: 'cancelled' | 'deferred' | undefined): Apply =>
    (revision, target, scope) =>
      alter(revision, target, scope, (data) => ({ ...data, properties: { ...data.properties, status } }));

  return registerCommands({
    setDueDate: command(t`Set Due Date`, async (title) => {
      const due = await askDayAndTime(clock, title, soonDays());
      return due && dueOn(due);
    }),
    deferTask: command(t`Defer`, async (title) => {
      const choice = await showQuickPick([t`Begin on a later day…`, t`Some day`], { title });
      const start = choice === t`Begin on a later day…` ? await askDay(clock, title, soonDays().slice(1)) : undefined;
      if (start === undefined) return choice === t`Some day` ? withStatus('deferred') : undefined;
      return (revision, target, scope) => {
        const isDueBefore = target.piece !== undefined && dueDayOf(occurrenceAt(target, clock.zone)) < start;
        if (isDueBefore) dueOn({ day: start, time: undefined })(revision, target, scope);
        else
          alter(revision, target, scope, (data) => ({
            ...data,
            properties: { ...data.properties, start, status: undefined },
          }));
      };
    }),
    cancelTask: command(t`Cancel`, () => withStatus('cancelled')),
    resumeTask: command(t`Resume`, () => withStatus(undefined)),
    togglePinned: command(
      t`Count Down`,
      () =>
        (revision, { entry }) =>
          revision.changeProperties(entry, { pin: entry.properties.pin ? undefined : true }),
    ),
    async groupTasks() {
      const choices = {
        date: t`By date`,
        category: t`By category`,
        priority: t`By priority`,
        file: t`By file`,
      } as const;
      const items = Object.entries(choices).map(([key, label]) => ({ label, key: key as keyof typeof choices }));
      const choice = await showQuickPick(items, { title: t`Group Tasks` });
      if (choice) await updateSetting('tasks.groupBy', choice.key);
    },
    addSelectionAsTask: () => addSelectionAsTask(planner),
  });
}

/** Relative within one workspace folder, so that the link holds in every clone. */
function linkTo(file: vscode.Uri, line: number, from: vscode.Uri): string {
  const root = vscode.workspace.getWorkspaceFolder(file);
  const isNear = root !== undefined && root.index === vscode.workspace.getWorkspaceFolder(from)?.index;
  return `${isNear ? relativePath(folderOf(from), file) : file.toString()}#L${line + 1}`;
}

async function addSelectionAsTask(planner: Planner): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Refusal(t`Select some text in an editor first.`);
  const { document, selection } = editor;
  const lines = (selection.isEmpty ? document.lineAt(selection.start.line).text : document.getText(selection))
    .trim()
    .split(/\r?\n/);
  const suggestion = shortened(
    (lines[0] ?? '')
      .replace(/^\W*(?:(?:TODO|FIXME)\b\W*)?/, '')
      .replace(/(?:\*\/|-->)$/, '')
      .trimEnd(),
    ROOM.inputBox,
  );
  const prompt = withoutLinks(t`With a link to ${fileName(document.uri)}, line ${selection.start.line + 1}`);
  const title = (await showInputBox({ title: t`Add Selection as Task`, prompt, value: suggestion }))?.trim();
  if (!title) return;
  const uri = await fileToAddTo(planner);
  const url = document.isUntitled ? undefined : linkTo(document.uri, selection.start.line, uri);
  const notes = lines.length > 1 ? lines.slice(0, MOST_QUOTED_LINES).map((line) => `    ${line}`) : [];
  await planner.writer.edit(uri, (calendar) =>
    revise(calendar, (revision) => revision.add({ ...blankEntry(), nag: true, title, notes, properties: { url } })),
  );
  confirmQuietly(t`Added to ${fileName(uri)}: ${title}`);
}
