import * as v from 'valibot';
import * as vscode from 'vscode';
import { LAYERS } from '../../core/almanac/almanac';
import { savedFilterSchema } from '../../core/filter/saved';
import { DEFAULT_NAG_DAYS } from '../../core/schedule/reminders';
import { WEEKDAY_NAMES } from '../../core/time/names';
import type { PathsName } from './path-settings';

const number = ({ least, most, otherwise }: { least: number; most: number; otherwise: number }) =>
  v.fallback(v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most)), otherwise);
const text = (otherwise: string) => v.fallback(v.string(), otherwise);
const flag = (otherwise: boolean) => v.fallback(v.boolean(), otherwise);

/* eslint-disable @typescript-eslint/no-magic-numbers -- each list's name says what its numbers are */
const PALETTE_NUMBERS_BY_PRIORITY = [1, 2, 3, 4];
const SLOT_MINUTES = [5, 10, 15, 20, 30, 60] as const;
/* eslint-enable @typescript-eslint/no-magic-numbers */
const USUAL_SLOT_MINUTES = 30;

/** VS Code hands over whatever is in settings.json, so a wrong value gets the default that package.json declares. */
const SETTINGS = {
  personalFile: text(''),
  myAddresses: v.fallback(v.array(v.string()), []),
  backups: flag(true),
  timeZone: text(''),
  locale: text(''),
  clock: v.fallback(v.picklist(['locale', '12', '24']), 'locale'),
  priorityColors: v.fallback(v.array(v.union([v.number(), v.string()])), PALETTE_NUMBERS_BY_PRIORITY),
  nagDays: number({ least: 0, most: 366, otherwise: DEFAULT_NAG_DAYS }),
  firstWeekday: v.fallback(v.picklist(['locale', ...WEEKDAY_NAMES]), 'locale'),
  weekend: v.fallback(v.array(v.picklist(WEEKDAY_NAMES)), []),
  workingHours: text('09:00-17:00'),
  maskPrivate: flag(false),
  filters: v.fallback(v.array(v.fallback(savedFilterSchema, { name: '(a filter without a name)', query: '' })), []),
  'calendar.slotMinutes': v.fallback(v.picklist(SLOT_MINUTES), USUAL_SLOT_MINUTES),
  'calendar.weekNumbers': flag(false),
  'calendar.freeBusy': flag(true),
  'calendar.secondZone': text(''),
  'calendar.stylesheet': text(''),
  'agenda.days': number({ least: 1, most: 366, otherwise: 14 }),
  'alarms.missedHours': number({ least: 0, most: 720, otherwise: 24 }),
  'alarms.sound': text('default'),
  'alarms.repeatSound': flag(false),
  'alarms.desktopNotification': flag(false),
  'meetings.hosts': v.fallback(v.array(v.string()), []),
  'meetings.declined': v.fallback(v.picklist(['dim', 'hide']), 'dim'),
  summary: v.fallback(v.pipe(v.string(), v.regex(/^(?:off|start|\d\d?:\d\d)$/)), 'off'),
  'statusBar.text': text('{title} {countdown}'),
  'tasks.groupBy': v.fallback(v.picklist(['date', 'category', 'priority', 'file']), 'date'),
  'journal.logCompletedTasks': flag(false),
  'almanac.layers': v.fallback(v.array(v.picklist(LAYERS)), []),
  'almanac.holidays': v.fallback(v.array(v.string()), []),
  'almanac.calendar': text(''),
  'almanac.place': text(''),
  'export.copies': v.fallback(v.record(v.string(), v.string()), {}),
  'export.template': text('{date} {time} {title}'),
  'subscriptions.minutes': number({ least: 5, most: 10_080, otherwise: 30 }),
  'sync.minutes': number({ least: 0, most: 1440, otherwise: 5 }),
  'editor.overlapWarnings': flag(true),
} as const;

type Name = keyof typeof SETTINGS;

export function setting<Key extends Name>(name: Key, scope?: vscode.Uri): v.InferOutput<(typeof SETTINGS)[Key]> {
  return v.parse(SETTINGS[name], vscode.workspace.getConfiguration('daybook', scope).get(name));
}

export const updateSetting = <Key extends Name>(
  name: Key,
  value: v.InferOutput<(typeof SETTINGS)[Key]>,
): Thenable<void> =>
  vscode.workspace.getConfiguration('daybook').update(name, value, vscode.ConfigurationTarget.Global);

/** Calls back when any of the named settings, or with none named any of Daybook's, changes. */
export const onSettingChange = (listener: () => void, ...names: (Name | PathsName)[]): vscode.Disposable =>
  vscode.workspace.onDidChangeConfiguration((event) => {
    const sections = names.length > 0 ? names.map((name) => `daybook.${name}`) : ['daybook'];
    if (sections.some((section) => event.affectsConfiguration(section))) listener();
  });
