import * as vscode from 'vscode';
import { t } from '../../core/base/l10n';
import { messageOf } from '../../core/base/refusal';
import { type DayAndTime, startOn } from '../../core/edit/due';
import { lengthOf } from '../../core/schedule/starts';
import { floatingTime, type Moment } from '../../core/syntax/entry';
import { DEFAULT_SETTINGS } from '../../core/syntax/settings';
import type { Day } from '../../core/time/day';
import { dayOfWall, minuteOfWall } from '../../core/time/wall';
import { relativeDay } from '../../core/wording/phrases';
import type { Clock } from '../planner/clock';
import { withoutIcons } from '../workbench/plain';
import { isPageInFront } from '../workbench/prompts';

type Offered = readonly { day: Day; icon: string }[];

interface Row extends vscode.QuickPickItem {
  readonly answer?: DayAndTime;
}

interface Question {
  readonly title: string;
  readonly offered: Offered;
  /** How much of a typed time the asker has a use for. The row says if some of it is left out. */
  readonly uses: 'day' | 'start' | 'time';
  readonly readOther?: ((text: string) => Day | undefined) | undefined;
}

/** Asks for a day, typed in any form that quick add knows, or picked from `offered`. */
export async function askDay(
  clock: Clock,
  title: string,
  offered: Offered = [],
  readOther?: Question['readOther'],
): Promise<Day | undefined> {
  return (await ask(clock, { title, offered, uses: 'day', readOther }))?.day;
}

/** The same, with a minute on the user's clock if a time is typed. */
export async function askMoment(clock: Clock, title: string, offered: Offered): Promise<Moment | undefined> {
  const answer = await ask(clock, { title, offered, uses: 'start' });
  return answer && { day: answer.day, minute: answer.time?.start };
}

/** The same, with all of a typed time: its start, its end and its zone. */
export const askDayAndTime = (clock: Clock, title: string, offered: Offered): Promise<DayAndTime | undefined> =>
  ask(clock, { title, offered, uses: 'time' });

function rowOf(clock: Clock, answer: DayAndTime, icon: string, detail?: string): Row {
  const { today, formats, zone } = clock;
  const { day, time } = answer;
  const start = time && startOn(day, time, zone);
  const shownDay = start === undefined ? day : dayOfWall(start);
  const words = [formats.date(shownDay, { dateStyle: 'full' })];
  if (time && start !== undefined) {
    const edges = time.end === undefined ? [start] : [start, start + lengthOf(time)];
    words.push(edges.map((wall) => formats.clock(minuteOfWall(wall))).join('–'));
  }
  const label = `$(${icon}) ${words.join(', ')}`;
  return { label, description: relativeDay(shownDay, today), detail, alwaysShow: true, answer };
}

function typedRow(clock: Clock, typed: DayAndTime, uses: Question['uses']): Row {
  const { day, time } = typed;
  if (!time || uses === 'time') return rowOf(clock, typed, 'calendar');
  if (uses === 'day')
    return rowOf(clock, { day, time: undefined }, 'warning', t`Only the day counts here, not the time`);
  const start = startOn(day, time, clock.zone);
  const answer = { day: dayOfWall(start), time: floatingTime(minuteOfWall(start)) };
  if (time.end === undefined) return rowOf(clock, answer, 'calendar');
  return rowOf(clock, answer, 'warning', t`Only the start counts here, not the end`);
}

async function ask(clock: Clock, { title, offered, uses, readOther }: Question): Promise<DayAndTime | undefined> {
  const { readTypedDay } = await import('../../core/quick-add/typed-day');
  const read = (text: string): DayAndTime => {
    const day = readOther?.(text);
    if (day !== undefined) return { day, time: undefined };
    return readTypedDay(text, clock, { ...DEFAULT_SETTINGS, order: clock.formats.order });
  };
  const rowsFor = (text: string): Row[] => {
    if (text.trim() === '') return offered.map(({ day, icon }) => rowOf(clock, { day, time: undefined }, icon));
    try {
      return [typedRow(clock, read(text), uses)];
    } catch (error) {
      return [{ label: `$(info) ${withoutIcons(messageOf(error))}`, alwaysShow: true }];
    }
  };
  const box = vscode.window.createQuickPick<Row>();
  box.ignoreFocusOut = isPageInFront();
  const placeholder =
    uses === 'day' ? t`next friday, March 5, 2027-03-05, +3w` : t`next friday, March 5 3pm, 2027-03-05, +3w`;
  Object.assign(box, { title, placeholder, items: rowsFor('') });
  box.onDidChangeValue((text) => (box.items = rowsFor(text)));
  const answer = await new Promise<DayAndTime | undefined>((settle) => {
    box.onDidAccept(() => {
      const chosen = (box.value.trim() ? rowsFor(box.value)[0] : box.activeItems[0])?.answer;
      if (chosen) settle(chosen);
    });
    box.onDidHide(() => settle(undefined));
    box.show();
  });
  box.dispose();
  return answer;
}
