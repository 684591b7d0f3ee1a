import { isForeignName } from '../core/base/file-names';
import { Refusal } from '../core/base/refusal';
import { applyEdits } from '../core/edit/text-edit';
import { Calendar } from '../core/schedule/calendar';
import { reportSummary, type SyncHost } from '../core/sync/ports';
import { parseApt } from '../core/syntax/parse';
import { discoverCalendars } from '../node/caldav';
import { now } from '../node/clock';
import { fetcherFor } from '../node/dav-fetch';
import { syncFile } from '../node/sync-file';
import { updateFile } from '../node/update-file';
import { loadCalendar } from './calendars';
import { BACKUP_FLAG, backupFor, type Command, printLines } from './command';

export const sync: Command = {
  usage: 'FILE.apt --url ADDRESS --user NAME [--yes] [--no-backup]',
  summary: 'sync a file with a CalDAV calendar; the password comes from DAYBOOK_PASSWORD',
  flags: { url: { type: 'string' }, user: { type: 'string' }, yes: { type: 'boolean' }, ...BACKUP_FLAG },
  async run({ operands: [path, ...more], flags, today, zone }) {
    const { url = process.env.DAYBOOK_URL, user = process.env.DAYBOOK_USER } = flags;
    const password = process.env.DAYBOOK_PASSWORD;
    if (path === undefined || more.length > 0 || isForeignName(path)) throw new Refusal('Name one appointment file');
    if (typeof url !== 'string' || typeof user !== 'string' || password === undefined)
      throw new Refusal('Give --url and --user, and the password in the variable DAYBOOK_PASSWORD');
    const [found, ...others] = await discoverCalendars({ url, user }, fetcherFor({ url, user, password }));
    if (!found || others.length > 0) {
      const choices = [found ?? [], others].flat().map((each) => `${each.url}  ${each.name}`);
      throw new Refusal(['There are several calendars. Give one as --url:', ...choices].join('\n'));
    }
    let hasEdited = false;
    const host: SyncHost = {
      read: () => loadCalendar(path),
      edit: (makeEdits) =>
        updateFile(path, hasEdited ? undefined : backupFor(flags, 'sync'), (text) => {
          if (text === undefined) throw new Refusal(`${path} is missing`);
          const edits = makeEdits(new Calendar(path, parseApt(text)));
          hasEdited ||= edits.length > 0;
          return applyEdits(text, edits);
        }),
      mayDelete(titles) {
        if (!flags.yes)
          printLines(process.stderr, ['Add --yes to delete these:', ...titles.map((title) => `  ${title}`)]);
        return Promise.resolve(flags.yes === true);
      },
    };
    const account = { url: found.url, user, password };
    const report = await syncFile(path, account, fetcherFor(account), host, { today, zone, now: now() });
    printLines(process.stderr, [...report.conflicts, ...report.problems]);
    printLines(process.stdout, [reportSummary(report)]);
    return report.problems.length > 0 ? 1 : 0;
  },
};
