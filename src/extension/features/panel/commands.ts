import * as v from 'valibot';
import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { Refusal } from '../../../core/base/refusal';
import { quoted } from '../../../core/syntax/source';
import { parseIsoDay } from '../../../core/time/day';
import { dayOfWall, MINUTES_IN_DAY, MINUTES_IN_HOUR, wallOf } from '../../../core/time/wall';
import { parseView } from '../../../core/view/views';
import type { Planner } from '../../planner/planner';
import { askMoment } from '../../shared/ask-day';
import { chooseTargets } from '../../shared/choose-entry';
import { dayOrToday } from '../../shared/day-argument';
import { registerCommands } from '../../workbench/messages';
import { Clipboard, registerClipboard } from './clipboard';
import { registerFilters } from './filters';
import { pickFreeSlot } from './free-slot';
import { CalendarPanel } from './panel';

const openSchema = v.object({ view: v.optional(v.string()), date: v.optional(v.string()) });

function understood<T>(text: string | undefined, parse: (text: string) => T | undefined, what: string): T | undefined {
  const value = text === undefined ? undefined : parse(text);
  if (text !== undefined && value === undefined) throw new Refusal(t`${quoted(text)} is not ${what}.`);
  return value;
}

export function registerPanel(planner: Planner): vscode.Disposable {
  const { clock, store } = planner;
  const clipboard = new Clipboard(planner);
  const panel = new CalendarPanel(planner, clipboard);
  const commands = registerCommands({
    openCalendar(argument) {
      const { view, date } = v.is(openSchema, argument) ? argument : {};
      panel.open({
        type: 'goTo',
        view: understood(view, parseView, t`a view`),
        day: understood(date, parseIsoDay, t`a date such as 2027-03-05`),
      });
    },
    showDay: (argument) =>
      panel.open({ type: 'goTo', view: { kind: 'days', count: 1 }, day: dayOrToday(planner, argument).day }),
    async goToDate() {
      const moment = await askMoment(clock, t`Go to Date`, [
        { day: clock.today, icon: 'home' },
        ...store.preferences.pins.map((pin) => ({ day: pin, icon: 'pinned' })),
      ]);
      if (moment) panel.open({ type: 'goTo', ...moment });
    },
    togglePin: (argument) => store.preferences.togglePin(dayOrToday(planner, argument).day),
    async newEntry(argument) {
      const { day, minute } = dayOrToday(planner, argument);
      const start = wallOf(day, minute ?? 0);
      panel.open({
        type: 'form',
        form: await panel.forms.forNew({
          allDay: minute === undefined,
          start,
          end: start + (minute === undefined ? MINUTES_IN_DAY : MINUTES_IN_HOUR),
        }),
      });
    },
    async edit(...args) {
      const [target] = await chooseTargets(planner, args, t`Edit`);
      const form = target && (await panel.forms.forEntry(target));
      if (form) panel.open({ type: 'form', form });
    },
    async findFreeSlot() {
      const slot = await pickFreeSlot(planner);
      if (!slot) return;
      panel.open({ type: 'goTo', day: dayOfWall(slot.start) });
      panel.open({ type: 'form', form: await panel.forms.forNew(slot) });
    },
  });
  return vscode.Disposable.from(
    panel,
    clipboard,
    commands,
    registerClipboard(planner, clipboard),
    registerFilters(planner, panel),
  );
}
