import { t } from '../base/l10n';
import { firstThat } from '../base/search';
import type { Steps } from '../base/steps';
import { listText } from '../base/strings';
import { take } from '../schedule/occurrences';
import { append } from '../syntax/codes';
import { type Problem, quoted } from '../syntax/source';
import type { Wall } from '../time/wall';
import { percentOf, writeWall } from './amounts';
import type { Member } from './crew';
import { FULL_SHARE, problemAt, type Resource } from './model';
import type { Timing } from './schedule';
import type { Period } from './working-time';

/** A period in which the same steps use a resource, and which holds some of its working time. */
export interface Load extends Period {
  readonly share: number;
  readonly isOver: boolean;
}

interface LoadChange {
  readonly at: Wall;
  readonly member: Member;
  readonly timing: Timing;
  readonly begins: boolean;
}

const STEPS_NAMED = 4;

/** A `usage` above 100% is a team. One below is only the usual share, and leaves room for other steps. */
export const capacityOf = ({ usage = 0 }: Resource): number => Math.max(FULL_SHARE, usage);

export function* loadsOf(timings: readonly Timing[]): Steps<{ loads: Map<Resource, Load[]>; problems: Problem[] }> {
  const changes = new Map<Resource, LoadChange[]>();
  for (const timing of timings) {
    for (const member of timing.crew.members) {
      if (timing.from === timing.until || member.share === 0) continue;
      const list = changes.get(member.resource) ?? [];
      list.push({ at: timing.from, member, timing, begins: true }, { at: timing.until, member, timing, begins: false });
      changes.set(member.resource, list);
    }
  }
  const problems: Problem[] = [];
  const loads = new Map<Resource, Load[]>();
  for (const [resource, list] of changes) {
    yield;
    list.sort((a, b) => a.at - b.at);
    const own = sweep(list, capacityOf(resource));
    loads.set(resource, own);
    append(problems, overbookings(list, own));
  }
  return { loads, problems };
}

function sweep(changes: readonly LoadChange[], capacity: number): Load[] {
  const loads: Load[] = [];
  let share = 0;
  changes.forEach(({ at: from, member, begins }, index) => {
    share += begins ? member.share : -member.share;
    const until = changes[index + 1]?.at ?? from;
    if (share > 0 && member.time.minutesIn(from, until) > 0)
      loads.push({ from, until, share, isOver: share > capacity });
  });
  return loads;
}

/** Each step is warned once, of the first time that it overbooks the resource. */
function overbookings(changes: readonly LoadChange[], loads: readonly Load[]): Problem[] {
  const problems: Problem[] = [];
  const running = new Set<Timing>();
  const unwarned = new Set<Member>();
  let passed = 0;
  for (const { from, until, share } of loads.filter(({ isOver }) => isOver)) {
    for (let change = changes[passed]; change && change.at <= from; change = changes[++passed]) {
      running[change.begins ? 'add' : 'delete'](change.timing);
      unwarned[change.begins ? 'add' : 'delete'](change.member);
    }
    const [member] = unwarned;
    if (!member) continue;
    const first = firstThat(from, until, (wall) => member.time.minutesIn(from, wall + 1) > 0);
    const names = take(running, STEPS_NAMED).map(({ step }) => quoted(step.name));
    const steps = listText(running.size > STEPS_NAMED ? [...names, t`${running.size - STEPS_NAMED} more`] : names);
    const message = t`${quoted(member.resource.name)} is overbooked: ${percentOf(share)}% from ${writeWall(first)}, in ${steps}`;
    for (const { use } of unwarned) problems.push(problemAt(use, 'warning', message));
    unwarned.clear();
  }
  return problems;
}
