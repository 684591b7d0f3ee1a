import { type Day, isoDay } from '../time/day';

export const starterPlan = (name: string, start: Day): string => `plan ${name}
  start ${isoDay(start)} 09:00

calendar Office
  !Mon-Fri 09:00-12:00 13:00-17:00

resource Me
  calendar Office
  cost 60/h

step Prepare
  uses Me
  work 12h

step Carry out
  after Prepare
  uses Me
  work 20h

; A step without lasts, work or each is a milestone.
step Done
  after Carry out
`;
