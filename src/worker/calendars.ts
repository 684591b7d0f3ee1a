// Turns the plain data of an order back into zones, calendars and filters.
import { isPlanName } from '../core/base/file-names';
import { finish } from '../core/base/steps';
import { readingOf } from '../core/exchange/any-file';
import { parseQuery } from '../core/filter/query';
import { shownOutlook } from '../core/filter/shown';
import { Calendar, type Outlook } from '../core/schedule/calendar';
import { type NeighbourReader, openCalendar } from '../core/schedule/open';
import type { AptFile } from '../core/syntax/file';
import { parseApt } from '../core/syntax/parse';
import { findZone, type Zone } from '../core/time/zone';
import type { Asker, Caller, FileText, ViewOrder } from '../host/jobs';
import { hostZone } from '../node/host-zone';

const machineZone = hostZone();

/** The machine's zone may have rules that its name does not tell. */
export function zoneOf({ zone }: Asker): Zone {
  return zone === machineZone.name ? machineZone : (findZone(zone) ?? machineZone);
}

/** Jobs come in series: each change of a print option is one. */
const parsed = new Map<string, { readonly text: string; readonly addresses: string; readonly file: AptFile }>();

export async function fileOf({ id, name, text }: FileText, { me }: Asker): Promise<AptFile> {
  const addresses = me.join();
  const known = parsed.get(id);
  if (known?.text === text && known.addresses === addresses) return known.file;
  const file = finish(await readingOf(name, text, { me }));
  parsed.set(id, { text, addresses, file });
  return file;
}

export async function calendarOf(source: FileText, asker: Asker, caller: Caller): Promise<Calendar> {
  const { id, text } = source;
  const readNeighbour: NeighbourReader = async (name) => parseApt(await caller.neighbourText(id, name));
  if (!isPlanName(source.name)) return openCalendar(id, await fileOf(source, asker), readNeighbour);
  const { openPlan, parsePlan, planAsCalendar } = await import('../core/plan');
  return new Calendar(id, planAsCalendar(await openPlan(parsePlan(text), readNeighbour)));
}

export async function outlookOf(order: ViewOrder, caller: Caller): Promise<Outlook> {
  const { files, asker, hiddenCategories, isMasked, query } = order;
  const zone = zoneOf(asker);
  const calendars = await Promise.all(files.map((file) => calendarOf(file, asker, caller)));
  const accepts = query === '' ? undefined : parseQuery(query, { ...asker, zone });
  return { ...shownOutlook(calendars, hiddenCategories, isMasked), zone, accepts };
}
