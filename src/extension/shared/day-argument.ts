import * as v from 'valibot';
import type { Moment } from '../../core/syntax/entry';
import { momentSchema } from '../../protocol/calendar';
import type { Planner } from '../planner/planner';

const daySchema = v.object({ moment: momentSchema });

/** The day that a command was run on, in the calendar or the navigator. */
export const dayOfArgument = (argument: unknown): Moment | undefined =>
  v.is(daySchema, argument) ? { day: argument.moment.day, minute: argument.moment.minute } : undefined;

export function dayOrToday({ clock }: Planner, argument: unknown): Moment {
  return dayOfArgument(argument) ?? { day: clock.today, minute: undefined };
}
