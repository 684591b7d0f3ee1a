import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { messageOf } from '../../../core/base/refusal';
import { previewOf } from '../../../core/quick-add/preview';
import type { Draft, EntryKind } from '../../../core/quick-add/quick-add';
import type { AptFile } from '../../../core/syntax/file';
import { parseApt } from '../../../core/syntax/parse';
import type { CalendarFile } from '../../calendars/store';
import type { Planner } from '../../planner/planner';
import { fileToAddTo, refuseIfNoneWritable, rememberAddedTo, writableFiles } from '../../shared/choose-file';
import { confirmQuietly, registerCommands, report } from '../../workbench/messages';
import { fileName } from '../../workbench/paths';
import { withoutIcons } from '../../workbench/plain';

const PROMPTS: Readonly<Record<EntryKind, { title: string; example: string }>> = {
  appointment: { title: t`Add Appointment`, example: t`lunch with Ana friday 12:30-1:30 @Cafe #work` },
  task: { title: t`Add Task`, example: t`renew passport by March 3 !1` },
  note: { title: t`Add Note`, example: t`ideas for the garden #home` },
};

const loadQuickAdd = () => import('../../../core/quick-add/quick-add');

export function registerAdding(planner: Planner): vscode.Disposable {
  const add = (kind: EntryKind) => async (argument: unknown) => {
    // A program passes the text; a menu passes other things.
    const text = typeof argument === 'string' ? argument : undefined;
    await planner.store.settled();
    const files = writableFiles(planner);
    refuseIfNoneWritable(planner, files);
    if (text === undefined) await showQuickAdd(planner, kind, files);
    else await write(planner, files[0], text, kind, 0, { selects: false });
  };
  return registerCommands({ addAppointment: add('appointment'), addTask: add('task'), addNote: add('note') });
}

/** The text is read again at the moment of writing, since the file's date order or categories may have changed. */
async function write(
  planner: Planner,
  file: CalendarFile | undefined,
  text: string,
  kind: EntryKind,
  reading: number,
  { selects } = { selects: true },
): Promise<void> {
  const { draftsFor, editsForDraft } = await loadQuickAdd();
  const draftIn = (parsed: AptFile): Draft => {
    const drafts = draftsFor(text, parsed, planner.clock, kind);
    return drafts[reading] ?? drafts[0];
  };
  const [line = ''] = draftIn(parsedOf(planner, file)).lines;
  const uri = file?.uri ?? (await fileToAddTo(planner));
  const edit = (): Promise<void> =>
    planner.writer.edit(uri, (calendar) => editsForDraft(calendar.file, draftIn(calendar.file)));
  // What a program adds must not change the selection under the user's hands.
  await (selects ? planner.outcomes.placing([uri.toString()], edit) : edit());
  await rememberAddedTo(planner, uri);
  confirmQuietly(t`Added to ${fileName(uri)}: ${line}`);
}

const parsedOf = ({ clock }: Planner, file: CalendarFile | undefined): AptFile =>
  file?.calendar?.file ?? parseApt(`\\set order=${clock.formats.order}`);

interface Row extends vscode.QuickPickItem {
  readonly reading?: number;
}

async function showQuickAdd(planner: Planner, kind: EntryKind, files: readonly CalendarFile[]): Promise<void> {
  const { draftsFor } = await loadQuickAdd();
  const box = vscode.window.createQuickPick<Row>();
  let chosen = 0;

  const rowsFor = (text: string): Row[] => {
    if (text.trim() === '') return [];
    try {
      return draftsFor(text, parsedOf(planner, files[chosen]), planner.clock, kind).flatMap((draft, reading) =>
        draftRows(planner, files[chosen], draft, reading),
      );
    } catch (error) {
      return [{ label: `$(info) ${withoutIcons(messageOf(error))}`, alwaysShow: true }];
    }
  };
  const update = (): void => {
    box.title = `${PROMPTS[kind].title}${files.length > 1 ? t` to ${files[chosen]?.name ?? ''}` : ''}`;
    box.items = rowsFor(box.value);
  };
  // Keeps the readings in their order, however well each happens to match what is typed.
  Object.assign(box, { sortByLabel: false });
  box.placeholder = PROMPTS[kind].example;
  box.ignoreFocusOut = true;
  box.buttons =
    files.length > 1 ? [{ iconPath: new vscode.ThemeIcon('arrow-swap'), tooltip: t`Add to Another Calendar` }] : [];
  box.onDidChangeValue(update);
  box.onDidTriggerButton(() => {
    chosen = (chosen + 1) % files.length;
    update();
  });
  box.onDidAccept(() => {
    if (box.busy || rowsFor(box.value)[0]?.reading === undefined) return;
    box.busy = true;
    // On a refusal the box stays open, so that what was typed is not lost.
    write(planner, files[chosen], box.value, kind, box.activeItems[0]?.reading ?? 0).then(
      () => box.hide(),
      (error: unknown) => {
        box.busy = false;
        report(error);
      },
    );
  });
  box.onDidHide(() => box.dispose());
  update();
  box.show();
}

function draftRows({ clock }: Planner, file: CalendarFile | undefined, draft: Draft, reading: number): Row[] {
  const row = (icon: string, label: string, detail?: string): Row => ({
    label: withoutIcons(label),
    iconPath: new vscode.ThemeIcon(icon),
    detail: detail && withoutIcons(detail),
    alwaysShow: true,
    reading,
  });
  const notes = [
    ...draft.warnings.map((text) => row('warning', text)),
    ...draft.definitions.map((line) => row('tag', t`New category: ${line}`)),
  ];
  return [row('add', draft.lines.join('  '), previewOf(draft.lines, file?.calendar, clock)), ...notes];
}
