import * as vscode from 'vscode';
import { t } from '../../../core/base/l10n';
import { messageOf, Refusal } from '../../../core/base/refusal';
import { parseRange, RANGE_FORMS } from '../../../core/filter/ranges';
import { parseSchedule, type SavedFilter } from '../../../core/filter/saved';
import { quoted } from '../../../core/syntax/source';
import { ALL_DAYS } from '../../../core/time/day';
import { parseView, VIEW_COUNTS } from '../../../core/view/views';
import type { Planner } from '../../planner/planner';
import { registerCommands } from '../../workbench/messages';
import { withoutIcons, withoutLinks } from '../../workbench/plain';
import { showInputBox, showQuickPick } from '../../workbench/prompts';
import { setting, updateSetting } from '../../workbench/settings';
import type { CalendarPanel } from './panel';

export function registerFilters(planner: Planner, panel: CalendarPanel): vscode.Disposable {
  const { filtering } = planner;
  return registerCommands({
    find: () => panel.open({ type: 'find' }),
    clearFilter: () => filtering.set(''),
    saveFilter: () => saveFilter(planner),
    toggleMask: () => updateSetting('maskPrivate', !setting('maskPrivate')),
    async applyFilter(name) {
      const filter = typeof name === 'string' ? savedFilter(name) : await pickFilter(planner);
      if (!filter) return;
      filtering.apply(filter);
      turnTo(planner, panel, filter);
    },
  });
}

function savedFilter(name: string): SavedFilter {
  const filter = setting('filters').find((saved) => saved.name.toLowerCase() === name.toLowerCase());
  if (!filter) throw new Refusal(t`There is no filter named ${quoted(name)} in daybook.filters.`);
  return filter;
}

async function pickFilter({ filtering }: Planner): Promise<SavedFilter | undefined> {
  const run =
    (command: string, ...args: unknown[]) =>
    () =>
      vscode.commands.executeCommand(command, ...args);
  const items: (vscode.QuickPickItem & { filter?: SavedFilter; action?: () => unknown })[] = [
    ...setting('filters').map((filter) => ({
      label: withoutIcons(filter.name),
      description: withoutIcons([filter.query, filter.range, filter.schedule].filter(Boolean).join(' · ')),
      filter,
    })),
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    ...(filtering.query
      ? [
          { label: t`$(close) Clear the filter`, action: () => filtering.set('') },
          { label: t`$(save) Save this filter…`, action: run('daybook.saveFilter') },
        ]
      : []),
    { label: t`$(search) Type a filter…`, action: run('daybook.find') },
    {
      label: t`$(settings) Edit saved filters`,
      action: run('workbench.action.openSettingsJson', { revealSetting: { key: 'daybook.filters', edit: true } }),
    },
  ];
  const choice = await showQuickPick(items, { title: t`Filters`, matchOnDescription: true });
  await choice?.action?.();
  return choice?.filter;
}

function turnTo({ filtering, clock }: Planner, panel: CalendarPanel, filter: SavedFilter): void {
  const range = filter.range ? parseRange(filter.range, filtering.context) : undefined;
  let view = filter.view ? parseView(filter.view) : undefined;
  if (filter.view && !view)
    throw new Refusal(
      t`${quoted(filter.view)} is not a view. Write day, 3 days, week, 2 weeks, month, 6 months, year, list or table.`,
    );
  const day = range && (range.from > ALL_DAYS.from ? range.from : Math.min(clock.today, range.until - 1));
  if (view?.kind === 'list' && range && day !== undefined && range.until < ALL_DAYS.until)
    view = { kind: 'list', count: Math.min(range.until - day, VIEW_COUNTS.list.most) };
  if (view || (range && panel.isOpen)) panel.open({ type: 'goTo', view, day });
}

const faultOf =
  (check: (text: string) => unknown, otherwise = '') =>
  (text: string): string | undefined => {
    try {
      return text.trim() === '' || check(text.trim()) ? undefined : otherwise;
    } catch (error) {
      return withoutLinks(messageOf(error));
    }
  };

async function saveFilter({ filtering }: Planner): Promise<void> {
  if (filtering.compiled.fault ?? !filtering.query.trim())
    throw new Refusal(filtering.compiled.fault ?? t`Type a filter in the calendar first.`);
  const questions: readonly (readonly [keyof SavedFilter, string, ((text: string) => string | undefined)?])[] = [
    ['name', t`A name for the filter`],
    [
      'view',
      t`A view to open with it, such as week, 3 days or list. Optional`,
      faultOf(parseView, t`Write day, 3 days, week, 2 weeks, month, 6 months, year, list or table`),
    ],
    [
      'range',
      t`A range that moves with today, such as this-week or today..+30d. Optional`,
      faultOf((text) => parseRange(text, filtering.context), t`Write ${RANGE_FORMS}`),
    ],
    [
      'key',
      t`A digit that switches it on in the calendar. Optional`,
      faultOf((text) => /^[1-9]$/.test(text), t`Write a digit from 1 to 9`),
    ],
    ['schedule', t`When it switches itself on, such as !Mon-Fri 9:00-17:00. Optional`, faultOf(parseSchedule)],
  ];
  const answers: Partial<Record<keyof SavedFilter, string>> = {};
  for (const [index, [key, prompt, validateInput]] of questions.entries()) {
    const answer = await showInputBox({
      title: t`Save Filter (${index + 1}/${questions.length})`,
      prompt,
      validateInput,
      ignoreFocusOut: true,
    });
    if (answer === undefined || (key === 'name' && !answer.trim())) return;
    if (answer.trim()) answers[key] = answer.trim();
  }
  const filter = { name: '', ...answers, query: filtering.query };
  await updateSetting('filters', [...setting('filters').filter(({ name }) => name !== filter.name), filter]);
  // The user may have cleared it while the setting was written.
  if (filtering.query === filter.query) filtering.apply(filter);
}
