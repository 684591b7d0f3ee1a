import type * as vscode from 'vscode';
import type { DaybookApi } from '../api';
import { log } from '../core/base/log';
import { registerAlarms } from './alarms/alarms';
import { registerAlmanac } from './almanac/commands';
import { registerBackups } from './backups/backups';
import { registerTroubleReports } from './calendars/trouble';
import { registerAdding } from './commands/add';
import { registerChanges } from './commands/change';
import { registerEntryCommands } from './commands/entries';
import { registerFileCommands } from './commands/files';
import { registerJournal } from './commands/journal';
import { registerNoteCommands } from './commands/notes';
import { registerTaskCommands } from './commands/tasks';
import { registerTemplates } from './commands/templates';
import { registerContactCommands } from './contacts/commands';
import { registerContactsTree } from './contacts/tree';
import { registerContexts } from './contexts';
import { registerCategoryNavigation } from './editor/categories';
import { registerCompletion } from './editor/completion';
import { registerDateCommands } from './editor/dates';
import { registerDiagnostics } from './editor/diagnostics';
import { registerFixes } from './editor/fixes';
import { registerHints } from './editor/hints';
import { registerHover } from './editor/hover';
import { registerLinks } from './editor/links';
import { registerStructure } from './editor/structure';
import { registerSwatches } from './editor/swatches';
import { registerExport } from './exchange/export';
import { registerFeeds } from './exchange/feeds';
import { registerImport } from './exchange/import';
import { registerPublishing } from './exchange/publish';
import { registerSync } from './exchange/sync';
import { registerHousekeeping } from './housekeeping/commands';
import { registerPanel } from './panel/commands';
import { registerNavigator } from './panel/navigator';
import { Planner } from './planner';
import { registerPlans } from './plans/plans';
import { registerPrinting } from './print/print';
import { publicApi } from './public-api';
import { registerStatusBar } from './status-bar';
import { registerAgendaTree } from './trees/agenda';
import { registerCalendarsTree } from './trees/calendars';
import { registerNotesTree } from './trees/notes';
import { registerTasksTree } from './trees/tasks';
import { openLogChannel } from './ui/log-channel';
import { holdCommandsUntil } from './ui/messages';

const FEATURES: readonly ((planner: Planner) => vscode.Disposable)[] = [
  registerContexts,
  registerTroubleReports,
  registerDiagnostics,
  registerAgendaTree,
  registerTasksTree,
  registerNotesTree,
  registerCalendarsTree,
  registerStatusBar,
  registerAlarms,
  registerPanel,
  registerNavigator,
  registerChanges,
  registerAdding,
  registerEntryCommands,
  registerFileCommands,
  registerCategoryNavigation,
  registerCompletion,
  registerDateCommands,
  registerFixes,
  registerHints,
  registerHover,
  registerStructure,
  registerSwatches,
  registerHousekeeping,
  registerJournal,
  registerNoteCommands,
  registerTaskCommands,
  registerTemplates,
  registerContactCommands,
  registerContactsTree,
  registerLinks,
  registerImport,
  registerExport,
  registerPublishing,
  registerFeeds,
  registerSync,
  registerAlmanac,
  registerPrinting,
  registerPlans,
  registerBackups,
];

export function start(context: vscode.ExtensionContext): DaybookApi {
  context.subscriptions.push(openLogChannel());
  const planner = new Planner(context);
  log.info(`Started in the zone ${planner.clock.zone.name}`);
  holdCommandsUntil(planner.store.settled());
  context.subscriptions.push(planner, ...FEATURES.map((register) => register(planner)));
  return publicApi(planner);
}
