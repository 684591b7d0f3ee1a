import type { EntryData, Properties } from '../../syntax/entry';
import { type Component, type ContentLine, lineNamed, unescapeText } from '../common/content-lines';
import { cleaned } from '../common/imported';
import { callLinkOf, type Meeting, readMeeting } from './read-meeting';
import { withHtmlVersion } from './read-notes';

/* Turns what would be `&\ics` lines into what a person would write, for an import and for tidying alike. */

const MAKERS =
  'MICROSOFT|MS|OLK|APPLE|GOOGLE|MOZ|LIC|WR|EVOLUTION|KDE|LOTUS|RADICALE|ZIMBRA|YAHOO|BUSYMAC|CALENDARSERVER';
const BOOKKEEPING = new RegExp(`^(?:D?CREATED|LAST-MODIFIED|ACKNOWLEDGED|REQUEST-STATUS|X-(?:${MAKERS})-.*)$`);
const BUSY_STATUS = 'X-MICROSOFT-CDO-BUSYSTATUS';
const FILE_NAMES = ['filename', 'x-filename', 'x-apple-filename', 'x-oracle-filename', 'x-label', 'fmttype'];
const LONGEST_NAME = 200;

interface Findings {
  /** The lines and alarms that need no `&\ics`. */
  readonly taken: ReadonlySet<ContentLine | Component>;
  readonly meeting: Meeting;
  /** The names of the embedded files. */
  readonly attachments: readonly string[];
  readonly html: string | undefined;
  readonly busyStatus: string | undefined;
  /** It has the alarm by which Apple says that there is none. */
  readonly isSilent: boolean;
}

const wordOf = (line: ContentLine | undefined): string | undefined => line?.value.trim().toUpperCase();

export const isNoAlarm = (alarm: Component): boolean => wordOf(lineNamed(alarm, 'ACTION')) === 'NONE';

const isBookkeeping = (line: ContentLine): boolean => BOOKKEEPING.test(line.name) && callLinkOf(line) === undefined;

/** `cid:` names a part of the mail that the invitation came in. */
export const isEmbedded = ({ name, parameters, value }: ContentLine): boolean =>
  (name === 'ATTACH' || name === 'IMAGE') &&
  (/BASE64|BINARY|^B /i.test(`${parameters.encoding ?? ''} ${parameters.value ?? ''} ${parameters.type ?? ''}`) ||
    /^(?:data|cid):/i.test(value));

function fileNameOf({ parameters }: ContentLine): string {
  const names = FILE_NAMES.map((key) => cleaned(parameters[key] ?? '').replace(/\s+/g, ' '));
  return names.find((name) => name.trim() !== '')?.slice(0, LONGEST_NAME) ?? 'unnamed';
}

const isHtmlVersion = ({ name, parameters }: ContentLine): boolean =>
  name === 'X-ALT-DESC' && /html/i.test(parameters.fmttype ?? 'html');

export function findingsIn(component: Component, me: readonly string[], given?: Meeting): Findings {
  const { meeting, taken } = readMeeting(component.lines, me, given);
  const alarms = component.children.filter(({ name }) => name === 'VALARM');
  const silent = alarms.filter(isNoAlarm);
  const inAlarms = alarms.flatMap((alarm) => (isNoAlarm(alarm) ? [] : alarm.lines));
  const dropped = [...component.lines, ...inAlarms].filter((line) => isBookkeeping(line) || isEmbedded(line));
  const html = component.lines.find(isHtmlVersion);
  return {
    taken: new Set([...taken, ...dropped, ...silent, ...(html ? [html] : [])]),
    meeting,
    attachments: component.lines.filter(isEmbedded).map(fileNameOf),
    html: html && unescapeText(html.value),
    busyStatus: wordOf(lineNamed(component, BUSY_STATUS)),
    isSilent: silent.length > 0,
  };
}

function availability({ time, nag }: EntryData, { busyStatus, meeting }: Findings): Properties {
  if (busyStatus === 'FREE' || busyStatus === 'WORKINGELSEWHERE') return { show: 'free' };
  if (busyStatus === 'OOF') return { show: 'away' };
  // Outlook calls each unanswered invitation tentative.
  if (busyStatus === 'TENTATIVE' && meeting.reply !== 'pending') return { status: 'tentative' };
  // Only a whole day is free by itself.
  return busyStatus === 'BUSY' && !time && !nag ? { show: 'busy' } : {};
}

/** What the entry says already stays. */
export function withFindings(entry: EntryData, findings: Findings): EntryData {
  const { meeting, attachments, html, isSilent } = findings;
  const notes = html === undefined ? entry.notes : withHtmlVersion(entry.notes, html);
  return {
    ...entry,
    alarms: entry.alarms ?? (isSilent ? [] : undefined),
    notes: [...notes, ...attachments.map((name) => `Attachment left out: ${name}`)],
    properties: { ...availability(entry, findings), ...entry.properties, ...meeting },
  };
}

/** Daybook itself writes a busy status, for `&\show away`. */
export const hasOutlookLines = ({ lines }: Component): boolean =>
  lines.some(
    (line) => line.name.startsWith('X-MICROSOFT-CDO-') && (line.name !== BUSY_STATUS || wordOf(line) !== 'OOF'),
  );
