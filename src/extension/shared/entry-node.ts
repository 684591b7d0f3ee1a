import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { NO_TITLE, shortened } from '../../core/base/strings';
import { refTo } from '../../core/edit/target';
import { lookOf } from '../../core/schedule/look';
import type { Subject } from '../../core/schedule/occurrences';
import { childrenOf } from '../../core/schedule/tasks';
import { shownTitle } from '../../core/schedule/titles';
import { isCancelled, isDated, isDeclined } from '../../core/syntax/entry';
import { replyMark } from '../../core/wording/reply-mark';
import type { Planner } from '../planner/planner';
import { ROOM } from '../workbench/room';
import { callFinder } from './calls';
import { coloring, themeColor } from './colors';
import { DIMMED_ROW, dimmedColor } from './dimmed-rows';
import { tick } from './entry-actions';
import { entryMarkdown } from './entry-markdown';
import { checkbox, paged, type TreeNode } from './tree';

interface RowOptions {
  readonly description?: readonly (string | false | undefined)[];
  readonly icon?: vscode.ThemeIcon;
  /** With a checkbox, and with the entries nested under it as children. */
  readonly checklist?: boolean;
}

export type EntryNodeMaker = (subject: Subject, options?: RowOptions) => TreeNode;

/** Makes the rows for entries. Make one for each filling of a tree, since it holds that moment's settings. */
export function entryNodes(planner: Planner): EntryNodeMaker {
  const { clock, store } = planner;
  const colors = coloring(store);
  const { hasCall } = callFinder(planner);

  const nodeOf: EntryNodeMaker = (subject, { description = [], icon, checklist = false } = {}) => {
    const { calendar, entry, occurrence } = subject;
    const ref = refTo({ calendar, entry, piece: occurrence?.piece });
    const done = occurrence?.done ?? entry.done;
    const readOnly = planner.isReadOnly(calendar.id);
    const children = checklist ? childrenOf(subject) : [];
    const subtasks = children.filter((child) => child.task && !isCancelled(child));
    const progress = subtasks.length > 0 && `${subtasks.filter((child) => child.done).length}/${subtasks.length}`;
    const { percent, status, reply } = entry.properties;

    const title = shortened(shownTitle(subject, clock.today), ROOM.listRow) || NO_TITLE;
    const item = new vscode.TreeItem(title, children.length > 0 ? vscode.TreeItemCollapsibleState.Expanded : undefined);
    item.description = [...description, replyMark(reply), progress, percent !== undefined && `${percent}%`, status]
      .filter(Boolean)
      .join(' · ');
    item.contextValue = [
      'entry',
      entry.task ? 'task' : !isDated(entry) && 'note',
      !isDated(entry) && 'undated',
      hasCall(entry) && 'joinable',
      entry.properties.url && 'linked',
      (status === 'cancelled' || status === 'deferred') && 'resumable',
      occurrence && 'dated',
      entry.properties.replaces && 'moved',
      entry.skipped.length > 0 && 'skips',
      done ? 'done' : 'open',
      !readOnly && 'writable',
    ]
      .filter(Boolean)
      .join(' ');
    item.command = { command: 'daybook.reveal', title: t`Go to Line`, arguments: [{ ref }] };
    item.checkboxState = checklist && !readOnly ? checkbox(done) : undefined;
    const color = colors.of(subject);
    const name = iconName(subject, done, checklist, color !== undefined);
    const tint = isDeclined(entry) ? dimmedColor() : themeColor(color);
    item.iconPath = icon ?? (name ? new vscode.ThemeIcon(name, done ? undefined : tint) : undefined);
    if (isDeclined(entry)) item.resourceUri = DIMMED_ROW;
    return {
      key: `${calendar.id} ${entry.title} ${ref.day ?? ''} ${ref.minute ?? ''}`,
      item,
      ref,
      tooltip: () => entryMarkdown(subject, clock.today),
      children: () => paged(children, (child) => nodeOf({ calendar, entry: child }, { checklist })),
      onTick: (ticked) => tick(planner, [ref], ticked),
    };
  };
  return nodeOf;
}

function iconName(subject: Subject, done: boolean, checklist: boolean, hasColor: boolean): string | undefined {
  const { entry, occurrence } = subject;
  const own = lookOf(subject).icon;
  if (own && /^[a-z][a-z-]*$/.test(own) && (checklist || !done)) return own;
  if (checklist) return hasColor ? 'circle-filled' : undefined;
  if (done) return 'check';
  if (isCancelled(entry) || isDeclined(entry)) return 'circle-slash';
  if (entry.properties.reply === 'pending') return 'circle-outline';
  if (entry.task) return 'circle-large-outline';
  if (entry.when.kind === 'birthday') return 'gift';
  if (entry.holiday) return 'star-full';
  return occurrence?.allDay ? 'calendar' : 'circle-filled';
}
