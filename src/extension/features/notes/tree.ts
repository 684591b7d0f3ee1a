import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { placeOfDrop } from '../../../core/edit/notes';
import { resolve, type TargetRef } from '../../../core/edit/target';
import { FIELDS } from '../../../core/filter/fields';
import { forEachShown, type Located } from '../../../core/schedule/calendar';
import { TRAITS } from '../../../core/schedule/entry-index';
import { isListedOn } from '../../../core/schedule/reminders';
import { childrenOf } from '../../../core/schedule/tasks';
import { isDated } from '../../../core/syntax/entry';
import type { Planner } from '../../planner/planner';
import { entryNodes } from '../../shared/entry-node';
import { createTree, paged, type TreeNode } from '../../shared/tree';
import { registerCommands, reporting } from '../../workbench/messages';
import { relocate } from './commands';

const DRAGGED = 'application/vnd.code.tree.daybook.notes';

export function registerNotesTree(planner: Planner): vscode.Disposable {
  const dragAndDropController: vscode.TreeDragAndDropController<TreeNode> = {
    dragMimeTypes: [],
    dropMimeTypes: [DRAGGED],
    handleDrag: (nodes, transfer) => transfer.set(DRAGGED, new vscode.DataTransferItem(nodes)),
    async handleDrop(onto, transfer) {
      const nodes = (transfer.get(DRAGGED)?.value ?? []) as readonly TreeNode[];
      await reporting(() =>
        planner.writer.history.asOneStep(() =>
          drop(
            planner,
            nodes.flatMap(({ ref }) => ref ?? []),
            onto?.ref,
          ),
        ),
      );
    },
  };
  const tree = createTree(planner, 'daybook.notes', (search) => noteNodes(planner, search), { dragAndDropController });
  return vscode.Disposable.from(tree, registerCommands({ searchNotes: () => tree.search(t`Search Notes`) }));
}

function noteNodes(planner: Planner, search: string): TreeNode[] {
  const { outlook } = planner;
  const notes: Located[] = [];
  forEachShown(outlook, { traits: TRAITS.listed }, (entry, calendar) => {
    if (!isDated(entry) && !entry.task && !entry.parent && (search || isListedOn(entry, planner.clock.today)))
      notes.push({ calendar, entry });
  });
  const tests = [outlook.accepts, search ? FIELDS.text?.(search, planner.filtering.context) : undefined].filter(
    (test) => test !== undefined,
  );
  const isFound = (note: Located): boolean =>
    tests.every((test) => test(note)) || childrenOf(note).some((entry) => isFound({ ...note, entry }));
  const nodeOf = entryNodes(planner);
  return paged(notes.filter(isFound), (note) => nodeOf(note, { checklist: true }));
}

/** Dropped on no note, one goes to the end of the top level. */
async function drop(planner: Planner, refs: readonly TargetRef[], onto: TargetRef | undefined): Promise<void> {
  for (const ref of refs) {
    if (onto && onto.calendar !== ref.calendar)
      throw new Refusal(t`These notes are in different files. Use Move Entries to File.`);
    await relocate(planner, ref, ({ calendar, entry }) => {
      if (onto) return placeOfDrop(entry, resolve(calendar, onto).entry);
      const other = calendar.file.table
        .unusual((each) => !isDated(each))
        .findLast((each) => each !== entry && !each.deleted && !each.task && !each.parent);
      return other && { side: 'after', other };
    });
  }
}
