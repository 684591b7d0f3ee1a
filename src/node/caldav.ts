import { calendarMultiGet, createObject, type DAVResponse, deleteObject, propfind, updateObject } from 'tsdav';
import * as v from 'valibot';
import { hashText } from '../core/base/hash';
import { t } from '../core/base/l10n';
import { messageOf, Refusal } from '../core/base/refusal';
import type { OnProgress } from '../core/base/progress';
import { Declined, type Remote, type RemoteObject } from '../core/sync/ports';
import type { FoundCalendar, Login } from '../host/remote';
import { parseAddress } from './http';
import { STATUS } from './http-status';

/** It logs in: see `fetcherFor`. */
type Fetch = typeof fetch;

/** How many that discovery tries. */
const MOST_ADDRESSES = 8;

// tsdav turns what looks like a number into one, and keeps CDATA apart.
const text = v.fallback(
  v.optional(
    v.union([
      v.pipe(v.union([v.string(), v.number()]), v.transform(String)),
      v.pipe(
        v.object({ _cdata: v.string() }),
        v.transform(({ _cdata }) => _cdata),
      ),
    ]),
  ),
  undefined,
);
const link = v.fallback(v.optional(v.object({ href: v.union([v.string(), v.array(v.string())]) })), undefined);
const propsSchema = v.object({
  getetag: text,
  displayname: text,
  calendarData: text,
  resourcetype: v.fallback(v.record(v.string(), v.unknown()), {}),
  currentUserPrincipal: link,
  calendarHomeSet: link,
});

type DavResource = v.InferOutput<typeof propsSchema> & { readonly url: string };

/** Servers differ in what they escape, and may not do so the same way twice. */
function urlOf(href: string, base: string): string {
  const url = new URL(href, base);
  url.pathname = url.pathname.replace(/%40/g, '@').replace(/%[\da-f]{2}/g, (escape) => escape.toUpperCase());
  return url.href;
}

const resourcesOf = (responses: readonly DAVResponse[], base: string): DavResource[] =>
  responses.flatMap(({ ok, href, props }) =>
    ok && href && props ? [{ ...v.parse(propsSchema, { resourcetype: {}, ...props }), url: urlOf(href, base) }] : [],
  );
const isCalendar = ({ resourcetype }: DavResource): boolean => 'calendar' in resourcetype;
const asked = (...names: string[]): Record<string, object> => Object.fromEntries(names.map((name) => [name, {}]));

/** The calendars at an address, which can be that of a server, of a user, or of one calendar. */
export async function discoverCalendars(account: Login, fetch: Fetch): Promise<FoundCalendar[]> {
  const props = asked('d:resourcetype', 'd:displayname', 'd:current-user-principal', 'c:calendar-home-set');
  const start = parseAddress(account.url).href;
  const queue = new Set([start]);
  for (const url of queue) {
    const resources = resourcesOf(await propfind({ url, props, depth: '1', fetch }), url);
    const calendars = resources.filter(isCalendar);
    if (calendars.length > 0)
      return calendars.map((each) => ({
        url: each.url,
        name: each.displayname ?? each.url.split('/').findLast(Boolean) ?? '',
      }));
    const [own] = resources;
    const next = [(own?.calendarHomeSet ?? own?.currentUserPrincipal)?.href ?? '/.well-known/caldav'].flat();
    if (queue.size < MOST_ADDRESSES) for (const href of next) queue.add(urlOf(href, url));
  }
  throw new Refusal(t`${new URL(start).host} has no CalDAV calendar for ${account.user} at this address`);
}

const BATCH = 100;

export class CalDavCalendar implements Remote {
  readonly #fetch: Fetch;
  readonly #url: string;

  constructor(
    address: string,
    fetcher: Fetch,
    readonly onFetched?: OnProgress,
  ) {
    this.#fetch = fetcher;
    this.#url = parseAddress(address).href.replace(/\/?$/, '/');
  }

  async list(): Promise<Map<string, string | undefined>> {
    const url = this.#url;
    const responses = await propfind({
      url,
      props: asked('d:getetag', 'd:resourcetype'),
      depth: '1',
      fetch: this.#fetch,
    });
    const resources = resourcesOf(responses, url);
    // tsdav gives an error, a page that is not XML and a list that was cut short as answers like any other.
    if (resources.length < responses.length || resources.filter(isCalendar).length !== 1)
      throw new Refusal(
        t`${new URL(url).host} did not list the calendar (status ${responses[0]?.status ?? 0}), so nothing was changed`,
      );
    const objects = resources.filter((each) => !isCalendar(each) && !('collection' in each.resourcetype));
    return new Map(objects.map((each) => [each.url, each.getetag]));
  }

  async fetch(urls: readonly string[]): Promise<RemoteObject[]> {
    const found: RemoteObject[] = [];
    for (let at = 0; at < urls.length; at += BATCH) {
      this.onFetched?.(at, urls.length);
      const objectUrls = urls.slice(at, at + BATCH).map((url) => new URL(url).pathname);
      const props = asked('d:getetag', 'c:calendar-data');
      const responses = await calendarMultiGet({
        url: this.#url,
        props,
        objectUrls,
        depth: '1',
        fetch: this.#fetch,
      }).catch((error: unknown) => {
        // tsdav has no class for an answer with a failure in it.
        const isPartial = messageOf(error).startsWith('Collection query failed');
        throw isPartial ? new Refusal(t`The server did not send all that it listed. Try again.`) : error;
      });
      for (const { url, getetag, calendarData } of resourcesOf(responses, this.#url))
        if (calendarData !== undefined) found.push({ url, etag: getetag, text: calendarData });
    }
    return found;
  }

  urlFor(uid: string): string {
    return urlOf(`${hashText(uid)}.ics`, this.#url);
  }

  async put(url: string, data: string, over: { etag: string | undefined } | undefined): Promise<string | undefined> {
    const headers = { 'content-type': 'text/calendar; charset=utf-8', ...(!over && { 'if-none-match': '*' }) };
    const options = { url, data, headers, fetch: this.#fetch };
    const response = await (over ? updateObject({ ...options, etag: over.etag }) : createObject(options));
    return accepted(response).headers.get('etag') ?? undefined;
  }

  async delete(url: string, etag: string | undefined): Promise<void> {
    const response = await deleteObject({ url, etag, fetch: this.#fetch });
    if (response.status !== STATUS.notFound) accepted(response);
  }
}

function accepted(response: Response): Response {
  if (response.ok) return response;
  const { status } = response;
  throw new Declined(
    status === STATUS.preconditionFailed
      ? t`it has just changed on the server`
      : t`the server refused it (status ${status})`,
  );
}
