import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { counted, labelFor } from '../../../core/base/strings';
import { dueDayOf } from '../../../core/schedule/reminders';
import { listTasks, type Task, TASK_STAGES } from '../../../core/schedule/tasks';
import { hoursOn, overdueText } from '../../../core/wording/phrases';
import type { Planner } from '../../planner/planner';
import { entryNodes } from '../../shared/entry-node';
import { createTree, group, paged, type TreeNode } from '../../shared/tree';
import { setting } from '../../workbench/settings';

export function registerTasksTree(planner: Planner): vscode.Disposable {
  const tasks = (): Task[] => listTasks(planner.outlook, planner.clock.today, setting('nagDays'));
  const tree = createTree(planner, 'daybook.tasks', () => taskNodes(planner, tasks()));
  const showBadge = (): void => {
    const value = tasks().filter(({ stage }) => stage === 'overdue' || stage === 'today').length;
    tree.view.badge = { value, tooltip: t`${counted(value, t`task`, t`tasks`)} due` };
  };
  return vscode.Disposable.from(tree, planner.onDidChange(showBadge));
}

function taskNodes(planner: Planner, tasks: readonly Task[]): TreeNode[] {
  const { today, formats } = planner.clock;
  const nodeOf = entryNodes(planner);
  const dueText = ({ stage, occurrence }: Task): string | undefined => {
    if (!occurrence) return undefined;
    const due = dueDayOf(occurrence);
    if (stage === 'overdue') return overdueText(due, today);
    const hours = occurrence.allDay ? '' : hoursOn(occurrence, due, formats.clock);
    return due === today && setting('tasks.groupBy') === 'date' ? hours : `${formats.day(due, today)} ${hours}`.trim();
  };
  const groups = new Map<string, Task[]>();
  for (const task of tasks)
    for (const name of groupsOf(planner, task)) if (!groups.get(name)?.push(task)) groups.set(name, [task]);
  // Names sort by the digit that they begin with.
  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([name, members]) => {
      const isDone = name === DONE;
      const children = (): TreeNode[] =>
        paged(isDone ? members.toReversed() : members, (task) =>
          nodeOf(task, { description: [dueText(task)], checklist: true }),
        );
      return group(name, name.slice(1), children, { description: String(members.length), collapsed: isDone });
    });
}

const DONE = `9${t`Done`}`;

function groupsOf({ store }: Planner, { stage, entry, calendar }: Task): string[] {
  if (stage === 'done') return [DONE];
  switch (setting('tasks.groupBy')) {
    case 'date':
      return [`${TASK_STAGES.indexOf(stage)}${labelFor(stage)}`];
    case 'category':
      return entry.categories.length > 0
        ? entry.categories.map((code) => `0${calendar.file.categories.get(code)?.label ?? code}`)
        : [`1${t`No category`}`];
    case 'priority':
      return [entry.priority ? `0${t`Priority ${entry.priority}`}` : `1${t`No priority`}`];
    case 'file':
      return [`0${store.fileAt(calendar.id)?.name ?? ''}`];
  }
}
