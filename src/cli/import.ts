import { isForeignName } from '../core/base/file-names';
import { Refusal } from '../core/base/refusal';
import { applyEdits } from '../core/edit/text-edit';
import { changesToImport, importSummary, newFileLines, readImport, settingsOf } from '../core/exchange/import';
import { openSource } from '../core/exchange/source';
import type { Complaint } from '../core/formats/common/content-lines';
import { parseApt } from '../core/syntax/parse';
import { readAs } from '../node/files';
import { wasSynced } from '../node/undo-notes';
import { updateFile } from '../node/update-file';
import { BACKUP_FLAG, backupFor, choiceFlag, type Command, printLines } from './command';

export const importFile: Command = {
  usage: 'FILE [--into FILE.apt] [--order mdy|dmy] [--no-backup]',
  summary:
    'turn iCalendar, vCalendar, CSV, delimited text, a mail or a zip into entries, and print them or bring them into a file',
  flags: { into: { type: 'string' }, order: { type: 'string' }, ...BACKUP_FLAG },
  async run({ operands: [path, ...more], flags, zone, me }) {
    if (path === undefined || more.length > 0) throw new Refusal('Name one file to import');
    const { into } = flags;
    const source = await readAs(path, openSource);
    const { text } = source;
    const options = { zone, me, order: choiceFlag(flags, 'order', ['mdy', 'dmy']) };
    let complaints: readonly Complaint[] = [];
    let summary: string[] = [];
    if (typeof into === 'string') {
      if (isForeignName(into)) throw new Refusal(`${into}: Entries can be imported into appointment files only`);
      const isSynced = await wasSynced(into);
      await updateFile(into, backupFor(flags, 'import'), (present) => {
        const target = present === undefined ? undefined : parseApt(present);
        const read = readImport(text, options, target);
        const before = present ?? `${settingsOf(read).join('\n')}\n`;
        const changes = changesToImport(target ?? parseApt(before), read, { isSynced });
        complaints = [...read.complaints, ...changes.remarks];
        const moved = changes.replaced.filter(({ isDetail }) => !isDetail);
        summary = [...moved.map(({ text }) => `${into}: ${text}`), `${into}: ${importSummary(changes)}`];
        return changes.edits.length > 0 ? applyEdits(before, changes.edits) : undefined;
      });
    } else {
      const read = readImport(text, options);
      complaints = read.complaints;
      process.stdout.write(`${newFileLines(read).join('\n')}\n`);
    }
    const problems = source
      .located(complaints)
      .map(({ line, severity, message }) => `${path}:${line + 1}:1: ${severity}: ${message}`);
    printLines(process.stderr, [...problems, ...summary]);
    return complaints.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};
