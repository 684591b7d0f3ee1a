import type * as vscode from 'vscode';
import type { DaybookApi } from '../api';
import { log } from '../core/base/log';
import { registerStatusBar } from './features/agenda/status-bar';
import { registerAgendaTree } from './features/agenda/tree';
import { registerAlarms } from './features/alarms/alarms';
import { registerAlmanac } from './features/almanac/commands';
import { registerCategoryNavigation } from './features/assist/categories';
import { registerCompletion } from './features/assist/completion';
import { registerDateCommands } from './features/assist/dates';
import { registerDiagnostics } from './features/assist/diagnostics';
import { registerFixes } from './features/assist/fixes';
import { registerHints } from './features/assist/hints';
import { registerHover } from './features/assist/hover';
import { registerLinks } from './features/assist/links';
import { registerStructure } from './features/assist/structure';
import { registerSwatches } from './features/assist/swatches';
import { registerBackups } from './features/backups/backups';
import { registerContactCommands } from './features/contacts/commands';
import { registerContactsTree } from './features/contacts/tree';
import { registerChanges } from './features/entries/change';
import { registerEntryCommands } from './features/entries/commands';
import { registerExport } from './features/exchange/export';
import { registerImport } from './features/exchange/import';
import { registerPublishing } from './features/exchange/publish';
import { registerFeeds } from './features/feeds/feeds';
import { registerFileCommands } from './features/files/commands';
import { registerContexts } from './features/files/contexts';
import { registerCalendarsTree } from './features/files/tree';
import { registerTroubleReports } from './features/files/trouble';
import { registerHousekeeping } from './features/housekeeping/commands';
import { registerJournal } from './features/journal/commands';
import { registerMeetingCommands } from './features/meetings/commands';
import { registerNoteCommands } from './features/notes/commands';
import { registerNotesTree } from './features/notes/tree';
import { registerPanel } from './features/panel/commands';
import { registerNavigator } from './features/panel/navigator';
import { registerPlans } from './features/plans/plans';
import { registerPrinting } from './features/print/print';
import { registerAdding } from './features/quick-add/commands';
import { registerSync } from './features/sync/sync';
import { registerTaskCommands } from './features/tasks/commands';
import { registerTasksTree } from './features/tasks/tree';
import { registerTemplates } from './features/templates/commands';
import { Planner } from './planner/planner';
import { publicApi } from './public-api';
import { registerDimmedRows } from './shared/dimmed-rows';
import { openLogChannel } from './workbench/log-channel';
import { holdCommandsUntil } from './workbench/messages';

const FEATURES: readonly ((planner: Planner) => vscode.Disposable)[] = [
  registerContexts,
  registerTroubleReports,
  registerDiagnostics,
  registerDimmedRows,
  registerAgendaTree,
  registerTasksTree,
  registerNotesTree,
  registerCalendarsTree,
  registerStatusBar,
  registerAlarms,
  registerMeetingCommands,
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
