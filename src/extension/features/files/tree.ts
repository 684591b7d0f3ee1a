import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { labelFor } from '../../../core/base/strings';
import { indexOf, TRAITS } from '../../../core/schedule/entry-index';
import { type Color, PALETTE } from '../../../core/syntax/color';
import { dayOfWall, minuteOfWall } from '../../../core/time/wall';
import type { FilePreferences } from '../../calendars/preferences';
import type { CalendarFile } from '../../calendars/store';
import type { Clock } from '../../planner/clock';
import type { Connection } from '../../planner/connection';
import type { Planner } from '../../planner/planner';
import { pickFile } from '../../shared/choose-file';
import { themeColor } from '../../shared/colors';
import { checkbox, createTree, group, paged, type TreeNode } from '../../shared/tree';
import { registerCommands } from '../../workbench/messages';
import { isForeignFile, isPlanFile } from '../../workbench/paths';
import { showQuickPick } from '../../workbench/prompts';

export function registerCalendarsTree(planner: Planner): vscode.Disposable {
  const { store } = planner;
  const update = (change: FilePreferences) => async (row: unknown) => {
    const file = await pickFile(planner, row, store.files);
    if (file) await store.preferences.update(file.id, change);
  };
  return vscode.Disposable.from(
    createTree(
      planner,
      'daybook.calendars',
      () => [...store.files.map((file) => fileNode(planner, file)), ...categoryNodes(planner)],
      { filtered: false, canSelectMany: false },
    ),
    registerCommands({
      muteCalendar: update({ muted: true }),
      unmuteCalendar: update({ muted: false }),
      lockCalendar: update({ readOnly: true }),
      unlockCalendar: update({ readOnly: false }),
      async setCalendarColor(row) {
        const choice = await showQuickPick(colorChoices(), {
          title: t`Calendar Colour`,
          placeHolder: t`For entries with no colour of their own`,
        });
        if (choice) await update({ color: choice.color })(row);
      },
      async forgetCalendar(row) {
        const file = await pickFile(planner, row, store.files);
        if (file) store.forget(file.uri);
      },
    }),
  );
}

function colorChoices(): (vscode.QuickPickItem & { color: Color | undefined })[] {
  // A quick pick draws theme icons in one colour, so each swatch is a small image.
  const swatch = (hex: string): vscode.Uri =>
    vscode.Uri.from({
      scheme: 'data',
      path: `image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="5" fill="${hex}"/></svg>`)}`,
    });
  return [
    ...PALETTE.map(({ name, hex }, index) => ({ label: labelFor(name), iconPath: swatch(hex), color: index + 1 })),
    { label: t`No colour`, iconPath: new vscode.ThemeIcon('circle-outline'), color: undefined },
  ];
}

function fileNode(
  { store: { preferences }, connections, clock }: Planner,
  file: CalendarFile,
): TreeNode & { uri: vscode.Uri } {
  const { id, uri, trouble } = file;
  const { color, muted, readOnly } = preferences.of(id);
  const connection = connections.get(id);
  const state = connection && connectionText(connection, clock);
  const item = new vscode.TreeItem(file.name);
  item.description = [
    trouble && (trouble.missing ? t`missing` : t`cannot be read`),
    state,
    readOnly && t`read-only`,
    muted && 'muted',
  ]
    .filter(Boolean)
    .join(' · ');
  item.tooltip = [trouble?.message, state, uri.scheme === 'file' ? uri.fsPath : uri.toString(true)]
    .filter(Boolean)
    .join('\n');
  item.iconPath = fileIcon(file, connection, themeColor(color));
  item.checkboxState = checkbox(!preferences.isHidden(id));
  item.contextValue = [
    'calendar',
    connection?.kind ?? kindWithoutServer(file),
    !isPlanFile(uri) && (muted ? 'muted' : 'ringing'),
    !isForeignFile(uri) && (readOnly ? 'locked' : 'writable'),
    trouble?.missing && !file.named && 'vanished',
  ]
    .filter(Boolean)
    .join(' ');
  item.command = { command: 'daybook.openFile', title: t`Open`, arguments: [uri] };
  return { key: id, uri, item, onTick: (ticked) => preferences.update(id, { hidden: !ticked }) };
}

function connectionText({ kind, succeededAt, error }: Connection, { zone, formats, today }: Clock): string {
  if (succeededAt === undefined) return error ?? t`not synced yet`;
  const wall = zone.toWall(Math.floor(succeededAt));
  const when = dayOfWall(wall) === today ? formats.clock(minuteOfWall(wall)) : formats.day(dayOfWall(wall), today);
  return `${error ? `${error} · last ` : ''}${kind === 'feed' ? t`refreshed` : t`synced`} ${when}`;
}

function categoryNodes({ store }: Planner): TreeNode[] {
  const { preferences } = store;
  const found = new Map<string, { label: string; color?: Color | undefined }>();
  for (const { file } of store.shown.calendars) {
    for (const { code, label, look } of file.categories.values())
      if (!found.has(code)) found.set(code, { label, color: look.color });
  }
  for (const { file } of store.shown.calendars) {
    for (const entry of indexOf(file).headsWith(TRAITS.categories))
      for (const code of entry.categories) if (!found.has(code)) found.set(code, { label: code });
  }
  const nodeOf = ([code, { label, color }]: [string, { label: string; color?: Color | undefined }]): TreeNode => ({
    key: code,
    item: {
      label,
      description: code === label.toUpperCase() ? undefined : code,
      iconPath: new vscode.ThemeIcon('circle-filled', themeColor(color)),
      checkboxState: checkbox(!preferences.hiddenCategories.includes(code)),
    },
    onTick: (ticked) => preferences.setCategoryHidden(code, !ticked),
  });
  const sorted = [...found].sort(([, a], [, b]) => a.label.localeCompare(b.label));
  return sorted.length > 0 ? [group('categories', t`Categories`, () => paged(sorted, nodeOf))] : [];
}

function fileIcon(
  { uri, trouble }: CalendarFile,
  connection: Connection | undefined,
  color: vscode.ThemeColor | undefined,
): vscode.ThemeIcon {
  if (trouble) return new vscode.ThemeIcon('error', new vscode.ThemeColor('list.errorForeground'));
  if (connection?.error) return new vscode.ThemeIcon('warning', new vscode.ThemeColor('list.warningForeground'));
  if (connection) return new vscode.ThemeIcon('cloud', color);
  return new vscode.ThemeIcon(isPlanFile(uri) ? 'project' : 'calendar', color);
}

/** The word by which package.json chooses a row's menu. */
function kindWithoutServer({ uri, named }: CalendarFile): string | undefined {
  if (isPlanFile(uri)) return 'plan';
  if (!isForeignFile(uri)) return 'unlinked';
  return named ? 'shown' : undefined;
}
