import * as vscode from 'vscode';
import type { Layer } from '../../../core/almanac/almanac';
import { t } from '../../../core/base/l10n';
import { messageOf } from '../../../core/base/refusal';
import { dateIn, otherCalendars, parseHebrewDate } from '../../../core/time/other-calendars';
import type { Planner } from '../../planner/planner';
import { askDay } from '../../shared/ask-day';
import { confirmQuietly, registerCommands } from '../../workbench/messages';
import { withoutLinks } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { setting, updateSetting } from '../../workbench/settings';

const TITLE = t`Almanac`;
const LAYER_NAMES: Readonly<Record<Layer, string>> = {
  western: t`Christian feasts, Western`,
  orthodox: t`Christian feasts, Orthodox`,
  jewish: t`Jewish holidays, in the diaspora`,
  'jewish-israel': t`Jewish holidays, in Israel`,
  moon: t`Phases of the moon`,
  facts: t`Day of the year, week and zodiac sign`,
};

export const registerAlmanac = (planner: Planner): vscode.Disposable =>
  registerCommands({ chooseAlmanac, convertDate: () => convertDate(planner) });

const calendarName = (id: string): string => new Intl.DisplayNames('en', { type: 'calendar' }).of(id) ?? id;

async function chooseAlmanac(): Promise<void> {
  const layers = setting('almanac.layers');
  const holidays = setting('almanac.holidays');
  const calendar = setting('almanac.calendar');
  const place = setting('almanac.place');
  const valued = (id: string, label: string, value: string) => ({
    id,
    label,
    description: value,
    picked: value !== '',
  });
  const rows = [
    valued('holidays', t`Public holidays`, holidays.join(', ')),
    ...Object.entries(LAYER_NAMES).map(([id, label]) => ({ id, label, picked: layers.includes(id as Layer) })),
    valued('calendar', t`The date in another calendar`, calendar),
    valued('place', t`Sunrise and sunset`, place),
  ];
  const chosen = (await showQuickPick(rows, { title: TITLE, canPickMany: true }))?.map(({ id }) => id);
  if (!chosen) return;
  await updateSetting(
    'almanac.layers',
    (Object.keys(LAYER_NAMES) as Layer[]).filter((layer) => chosen.includes(layer)),
  );
  if (!chosen.includes('holidays')) await updateSetting('almanac.holidays', []);
  else await updateSetting('almanac.holidays', holidays.length > 0 ? holidays : await askRegion());
  await updateSetting('almanac.calendar', chosen.includes('calendar') ? calendar || (await askCalendar()) : '');
  await updateSetting('almanac.place', chosen.includes('place') ? place || (await askPlace()) : '');
}

async function askRegion(): Promise<string[]> {
  const { holidayRegions } = await import('../../../core/time/public-holidays');
  const rows = holidayRegions().map(([description, label]) => ({ label, description }));
  const row = await showQuickPick(rows, { title: t`Public Holidays`, matchOnDescription: true });
  return row ? [row.description] : [];
}

async function askCalendar(): Promise<string> {
  const rows = otherCalendars().map((id) => ({ label: calendarName(id), id }));
  return (await showQuickPick(rows, { title: t`Another Calendar` }))?.id ?? '';
}

async function askPlace(): Promise<string> {
  const { findPlace } = await import('../../../core/almanac/places');
  const validateInput = (text: string): Promise<string | vscode.InputBoxValidationMessage> =>
    findPlace(text).then(
      ({ name }) => ({ message: name, severity: vscode.InputBoxValidationSeverity.Info }),
      (error: unknown) => withoutLinks(messageOf(error)),
    );
  return (
    (await showInputBox({
      title: t`Sunrise and Sunset`,
      prompt: t`A city, or a latitude and a longitude`,
      validateInput,
    })) ?? ''
  );
}

async function convertDate({ clock }: Planner): Promise<void> {
  const day = await askDay(
    clock,
    t`Convert a Date, Civil or Hebrew`,
    [{ day: clock.today, icon: 'home' }],
    parseHebrewDate,
  );
  if (day === undefined) return;
  const ids = new Set(['gregory', setting('almanac.calendar'), 'hebrew', ...otherCalendars()]);
  const rows = [...ids]
    .filter((id) => id === 'gregory' || otherCalendars().includes(id))
    .map((id) => ({
      label: dateIn(id, day, clock.formats.choice.locale, { dateStyle: 'long' }),
      description: calendarName(id),
    }));
  const row = await showQuickPick(rows, { title: t`Copy the Date`, matchOnDescription: true });
  if (row) await vscode.env.clipboard.writeText(row.label).then(() => confirmQuietly(t`Copied ${row.label}`));
}
