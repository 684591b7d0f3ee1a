// What reading a plan takes, as one import, since it loads on first use.
export { planAsCalendar, problemsAsCalendar, translating } from './as-calendar';
export { holidayNames, holidaysOf, openPlan } from './open';
export { parsePlan, parsing } from './parse';
export { scheduling } from './schedule';
