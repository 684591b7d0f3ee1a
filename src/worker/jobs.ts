import type { Job, JobName } from '../host/jobs';
import type { ServerJobName } from '../node/job-messages';
import { countOutdated, merge, purge, sort, transfer } from './housekeeping';

type Loaders = { readonly [Name in JobName]: () => Job<Name> | Promise<Job<Name>> };

/** Those with a library of their own load on first use. */
export const JOBS: Loaders & Readonly<Record<ServerJobName, () => Promise<unknown>>> = {
  import: async () => (await import('./import')).findImport,
  iCalendar: async () => (await import('./icalendar')).exportICalendar,
  publish: async () => (await import('./icalendar')).publish,
  table: async () => (await import('./tables')).exportTable,
  timeReport: async () => (await import('./tables')).reportTime,
  preview: async () => (await import('./print')).preview,
  pdf: async () => (await import('./print')).pdf,
  discover: async () => (await import('./caldav')).discover,
  sync: async () => (await import('./caldav')).sync,
  tidyImported: async () => (await import('./tidy-imported')).tidy,
  takeBack: async () => (await import('./take-back')).takeBack,
  sort: () => sort,
  purge: () => purge,
  merge: () => merge,
  countOutdated: () => countOutdated,
  transfer: () => transfer,
};
