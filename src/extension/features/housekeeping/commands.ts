import type * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import type { Planner } from '../../planner/planner';
import { chooseTargets } from '../../shared/choose-entry';
import { chooseSubjectUri } from '../../shared/open-file';
import { host } from '../../workbench/host';
import { registerCommands } from '../../workbench/messages';
import { importOldSettings, purgeFile, sortFile } from './tidy';
import { tidyImportedEntries } from './tidy-imported';
import { archive, copyOrMove, merge } from './transfer';

export function registerHousekeeping(planner: Planner): vscode.Disposable {
  const onFile = (action: (planner: Planner, uri: vscode.Uri) => Promise<void>) => async (argument: unknown) => {
    host.jobs.prepare();
    const uri = await chooseSubjectUri(planner, argument);
    if (uri) await action(planner, uri);
  };
  return registerCommands({
    sortByDate: onFile((...args) => sortFile(...args, 'date')),
    sortByCategory: onFile((...args) => sortFile(...args, 'category')),
    purge: onFile(purgeFile),
    tidyImported: onFile(tidyImportedEntries),
    archive: onFile(archive),
    mergeFile: onFile(merge),
    importOldSettings: onFile(importOldSettings),
    copyToFile: async (...args) => copyOrMove(planner, await chooseTargets(planner, args, t`Copy to File`), 'Copy'),
    moveToFile: async (...args) => copyOrMove(planner, await chooseTargets(planner, args, t`Move to File`), 'Move'),
  });
}
