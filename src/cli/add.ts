import { isForeignName } from '../core/base/file-names';
import { Refusal } from '../core/base/refusal';
import { applyEdits } from '../core/edit/text-edit';
import { draftsFor, editsForDraft } from '../core/quick-add/quick-add';
import { Calendar } from '../core/schedule/calendar';
import { parseApt } from '../core/syntax/parse';
import { Formats } from '../core/time/locale-formats';
import { minuteOfWall } from '../core/time/wall';
import { now } from '../node/clock';
import { updateFile } from '../node/update-file';
import { problemLine, statusOf } from './calendars';
import { BACKUP_FLAG, backupFor, type Command, printLines } from './command';

export const add: Command = {
  usage: 'FILE "lunch friday 12:30" [--dry-run] [--no-backup]',
  summary: "add an entry, in plain language or the file's syntax, and print it",
  flags: { 'dry-run': { type: 'boolean' }, ...BACKUP_FLAG },
  async run({ operands: [path, ...words], flags, today, zone }) {
    if (path === undefined || words.join('').trim() === '') throw new Refusal('Name a file and say what to add');
    if (isForeignName(path)) throw new Refusal(`${path}: Entries can be added to appointment files only`);
    const minute = flags.today === undefined ? minuteOfWall(zone.toWall(now())) : undefined;
    const report = { added: [] as readonly string[], remarks: [] as string[], status: statusOf([]) };

    await updateFile(path, backupFor(flags, 'daily'), (before) => {
      const text =
        before ?? `\\set order=${new Formats({ locale: new Intl.DateTimeFormat().resolvedOptions().locale }).order}\n`;
      const calendar = new Calendar(path, parseApt(text));
      const [draft] = draftsFor(words.join(' '), calendar.file, { today, minute });
      const errors = calendar.file.problems
        .filter(({ severity }) => severity === 'error')
        .map((problem) => ({ ...problem, calendar }));
      const isNew = before === undefined && !flags['dry-run'];
      const remarks = [
        ...(isNew ? [`Created ${path}`] : []),
        ...draft.warnings.map((warning) => `warning: ${warning}`),
        ...errors.map(problemLine),
      ];
      Object.assign(report, { added: [...draft.definitions, ...draft.lines], remarks, status: statusOf(errors) });
      return flags['dry-run'] ? undefined : applyEdits(text, editsForDraft(calendar.file, draft));
    });
    printLines(process.stderr, report.remarks);
    printLines(process.stdout, report.added);
    return report.status;
  },
};
