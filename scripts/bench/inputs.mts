// Seeded inputs of any size.
import { civil, dayOf, isoDay, pad } from '../../src/core/time/day';

const FIRST_DAY = dayOf(2008, 1, 1);
const SUBJECTS = ['Meeting', 'Doctor', 'Supper', 'Rehearsal', 'Deadline', 'Train', 'Workshop', 'Errand'];

function dice(seed) {
  let state = seed;
  return (sides) => (state = (state * 48_271) % 2_147_483_647) % sides;
}

/** Twenty years of entries, one in ten repeating and three in four with a time, for Daybook and for Remind. */
export function calendarOfSize(size) {
  const roll = dice(2027);
  const entries = Array.from({ length: size }, (_, number) => {
    const first = FIRST_DAY + roll(7300);
    const { year, month, day } = civil(first);
    const [from, to] = [first, first + 30 + roll(700)].map(isoDay);
    const monthName = 'JanFebMarAprMayJunJulAugSepOctNovDec'.substr(3 * month - 3, 3);
    const [weekday, nth, date] = ['MonTueWedThuFriSatSun'.substr(3 * roll(7), 3), 1 + roll(4), Math.min(day, 28)];
    const [limits, remindLimits] = [`\\s${from} \\e${to}`, `FROM ${from} UNTIL ${to}`];
    const shares = [
      [45, from, from],
      [45, `${month}/${day}/${year}`, from],
      [3, `${month}/${date}`, `${monthName} ${date}`],
      [1, `!${monthName}${nth}${weekday}`, `${monthName} ${7 * nth - 6} ${weekday}`],
      [1, `${limits} ?/${date}`, `${date} ${remindLimits}`],
      [1, `${limits} !?${nth}${weekday}`, `${7 * nth - 6} ${weekday} ${remindLimits}`],
      [2, `${limits} !${weekday}`, `${weekday} ${remindLimits}`],
      [1, `${limits} !${nth + 1}w`, `${from} *${7 * nth + 7} UNTIL ${to}`],
      [1, `${limits} !${nth + 1}d`, `${from} *${nth + 1} UNTIL ${to}`],
    ];
    let left = roll(100);
    const [, when, remindWhen] = shares.find(([share]) => (left -= share) < 0);
    const time = roll(4) > 0 ? `${pad(6 + roll(15))}:${pad(15 * roll(4))} ` : '';
    const title = `${SUBJECTS[roll(SUBJECTS.length)]} ${number}`;
    return { apt: `${when} ${time}${title}\n`, rem: `REM ${remindWhen} ${time && `AT ${time}`}MSG ${title}\n` };
  });
  return { apt: entries.map(({ apt }) => apt).join(''), rem: entries.map(({ rem }) => rem).join('') };
}

const RULES = [
  'FREQ=DAILY',
  'FREQ=WEEKLY;BYDAY=MO,WE,FR',
  'FREQ=WEEKLY;INTERVAL=2',
  'FREQ=MONTHLY;BYDAY=2TU',
  'FREQ=MONTHLY',
  'FREQ=YEARLY',
];
const ZONES = ['Europe/Berlin', 'America/New_York', 'Asia/Tokyo', 'Australia/Sydney'];

/** Zoned rules that began in 2007. */
export function oldRules(size) {
  const roll = dice(7);
  return Array.from({ length: size }, (_, at) => ({
    first: isoDay(dayOf(2007, 1 + roll(12), 1 + roll(28))),
    time: `${pad(8 + roll(10))}:00`,
    rule: RULES[at % RULES.length],
    zone: ZONES[roll(ZONES.length)],
  }));
}

/** Each step is after one or two of the twenty before it, and uses two of twenty resources. */
export function planOfSize(size) {
  const roll = dice(11);
  const resources = Array.from(
    { length: 20 },
    (_, at) => `resource R${at}\n  cost ${40 + at}/h${at % 2 ? '\n  calendar Site' : ''}`,
  );
  const steps = Array.from({ length: size }, (_, at) => {
    const after = [...new Set([1, 1 + roll(20)].filter((back) => back <= at))].map((back) => `S${at - back}`);
    const uses = `uses R${roll(10)}, R${10 + roll(10)} 50%`;
    return [
      `step S${at}`,
      at > 0 && `after ${after.join(', ')}`,
      uses,
      `${['work', 'each', 'lasts'][roll(3)]} ${1 + roll(24)}h`,
    ]
      .filter(Boolean)
      .join('\n  ');
  });
  return [
    'plan Large\n  start 2027-03-01 09:00',
    'calendar Site\n  !Mon-Fri 09:00-12:00 13:00-17:00\n  12/24 - 1/1 off',
    ...resources,
    ...steps,
  ].join('\n\n');
}
