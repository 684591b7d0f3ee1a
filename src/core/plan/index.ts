// What reading a plan takes, as one import, since it loads on first use.
export { planAsCalendar } from './as-calendar';
export { holidayNames, openPlan } from './open';
export { parsePlan } from './parse';
