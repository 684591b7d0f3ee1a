import { t } from '../base/l10n';
import { rounded } from '../base/numbers';
import type { TableFormat } from '../formats/tables/kinds';
import { type Cell, type Table, writeTable } from '../formats/tables/write-table';
import { MINUTES_IN_HOUR } from '../time/wall';
import { percentOf, writeWall } from './amounts';
import { figuresOf, grouped } from './figures';
import { type Figures, isLate, type Schedule, sumOf } from './schedule';
import type { WorkingTime } from './working-time';

export const REPORTS = ['steps', 'resources', 'calendars', 'classes'] as const;
export type Report = (typeof REPORTS)[number];

const FIGURES = [t`Hours`, t`Cost`, t`Income`, t`Margin`];
const USUAL_CALENDAR = t`(Monday to Friday)`;

const cellsOf = ({ hours, cost, income }: Figures): Cell[] => [rounded(hours), cost, income, rounded(income - cost)];

/** A row with its label first, its figures last, and nothing between. */
const sumRow = (label: string, header: readonly string[], figures: Figures): Cell[] => [
  label,
  ...header.slice(1, -FIGURES.length).map(() => ''),
  ...cellsOf(figures),
];

function reportOf(schedule: Schedule, report: Report): Table {
  const { title, header, rows } = MAKERS[report](schedule);
  const { file, timings } = schedule;
  const total = timings.size < file.steps.length ? t`Total, without the steps that have no dates` : t`Total`;
  const fixed = sumOf([...timings.keys()].map(({ cost = 0, income = 0 }) => ({ hours: 0, cost, income })));
  const hasFixedRow = (report === 'resources' || report === 'calendars') && (fixed.cost !== 0 || fixed.income !== 0);
  return {
    title: file.head?.name ? `${file.head.name}: ${title}` : title,
    header,
    rows: [...rows, ...(hasFixedRow ? [sumRow(t`Fixed amounts`, header, fixed)] : []), sumRow(total, header, schedule)],
  };
}

const available = ({ period }: Schedule, time: WorkingTime | undefined): Cell =>
  period && time ? rounded(time.minutesIn(period.from, period.until) / MINUTES_IN_HOUR) : '';

function stepTable({ file, timings }: Schedule): Table {
  const header = [t`Step`, t`Class`, t`Start`, t`End`, t`Slack hours`, t`Remarks`, ...FIGURES];
  const rows = file.steps.map((step) => {
    const timing = timings.get(step);
    if (!timing) return [step.name, step.class ?? '', '', '', '', t`no dates`, ...FIGURES.map(() => '')];
    const { from, until, slack, isCritical } = timing;
    const remarks = [from === until && t`milestone`, isCritical && t`critical`, isLate(timing) && t`late`];
    const dates = [writeWall(from), writeWall(until), rounded(slack / MINUTES_IN_HOUR)];
    return [step.name, step.class ?? '', ...dates, remarks.filter(Boolean).join(', '), ...cellsOf(timing)];
  });
  return { title: t`Steps`, header, rows };
}

function resourceTable(schedule: Schedule): Table {
  const figures = figuresOf(schedule, (resource) => resource);
  const rows = schedule.file.resources.map((resource) => {
    const loads = schedule.loads.get(resource) ?? [];
    const peak = percentOf(loads.reduce((most, { share }) => Math.max(most, share), 0));
    return [
      resource.name,
      resource.class ?? '',
      resource.calendar?.name ?? USUAL_CALENDAR,
      available(schedule, schedule.times.get(resource)),
      loads.some(({ isOver }) => isOver) ? t`${peak}%, overbooked` : `${peak}%`,
      ...cellsOf(figures(resource)),
    ];
  });
  return {
    title: t`Resources`,
    header: [t`Resource`, t`Class`, t`Calendar`, t`Available hours`, t`Peak load`, ...FIGURES],
    rows,
  };
}

function calendarTable(schedule: Schedule): Table {
  const { file, calendarTimes, times } = schedule;
  const figures = figuresOf(schedule, ({ calendar }) => calendar?.name);
  const row = (name: string | undefined, time: WorkingTime | undefined): Cell[] => [
    name ?? USUAL_CALENDAR,
    file.resources.flatMap((resource) => (resource.calendar?.name === name ? resource.name : [])).join(', '),
    available(schedule, time),
    ...cellsOf(figures(name)),
  ];
  const plain = file.resources.find(({ calendar }) => !calendar);
  const rows = file.calendars.map((calendar) => row(calendar.name, calendarTimes.get(calendar)));
  if (plain) rows.push(row(undefined, times.get(plain)));
  return { title: t`Calendars`, header: [t`Calendar`, t`Resources`, t`Available hours`, ...FIGURES], rows };
}

function classTable({ file, timings }: Schedule): Table {
  const all = file.steps.flatMap((step) => timings.get(step) ?? []);
  const groups = grouped(all.map((timing) => [timing.step.class ?? t`(none)`, timing]));
  const rows = [...groups].map(([name, steps]) => [name, steps.length, ...cellsOf(sumOf(steps))]);
  return { title: t`Classes`, header: [t`Class`, t`Steps`, ...FIGURES], rows };
}

const MAKERS: Readonly<Record<Report, (schedule: Schedule) => Table>> = {
  steps: stepTable,
  resources: resourceTable,
  calendars: calendarTable,
  classes: classTable,
};

/** Unless one is named, Markdown holds them all, and a format for one table holds the steps. */
export function writeReports(schedule: Schedule, report: Report | undefined, format: TableFormat): string {
  const hasClasses = schedule.file.steps.some((step) => step.class !== undefined);
  const all = REPORTS.filter((each) => each !== 'classes' || hasClasses);
  const usual = format === 'md' ? all : all.slice(0, 1);
  const wanted = report ? [report] : usual;
  return wanted.map((each) => writeTable(reportOf(schedule, each), format)).join('\n');
}
