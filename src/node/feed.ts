import { unescape } from 'node:querystring';
import { setImmediate } from 'node:timers/promises';
import { decode } from '../core/base/encoding';
import { t } from '../core/base/l10n';
import { Refusal } from '../core/base/refusal';
import type { Feed, Validators } from '../host/remote';
import { basicAuth, isLoopback, type Limits, parseAddress, request } from './http';
import { STATUS } from './http-status';

/** Nothing if the feed has not changed. An answer that is not a whole calendar is refused, so the offline copy stays. */
export async function fetchFeed(address: string, known: Validators, limits?: Limits): Promise<Feed | undefined> {
  const url = parseAddress(address);
  const login = url.username && basicAuth(unescape(url.username), unescape(url.password));
  if (login && url.protocol === 'http:' && !isLoopback(url))
    throw new Refusal(t`An address with a password needs https://`);
  url.username = '';
  url.password = '';
  const headers = {
    accept: 'text/calendar, */*',
    ...(login && { authorization: login }),
    ...(known.etag && { 'if-none-match': known.etag }),
    ...(known.modified && { 'if-modified-since': known.modified }),
  };
  const response = await request(url, url.href, { headers }, limits);
  if (response.status === STATUS.notModified) return undefined;
  if (!response.ok) throw new Refusal(t`${url.host} answered with status ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  // Gathering a large answer and decoding it each hold the thread for a while.
  await setImmediate();
  const { text } = decode(bytes);
  await setImmediate();
  if (!/^BEGIN:VCALENDAR/im.test(text))
    throw new Refusal(t`${url.host} sent something that is not a calendar, such as a sign-in page`);
  if (!/^END:VCALENDAR/im.test(text)) throw new Refusal(t`${url.host} sent a calendar that breaks off`);
  return {
    text,
    etag: response.headers.get('etag') ?? undefined,
    modified: response.headers.get('last-modified') ?? undefined,
  };
}
