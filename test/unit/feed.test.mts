import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fetchFeed } from '../../src/node/feed';
import { parseAddress } from '../../src/node/http';
import { calendarText, serve } from '../support/servers.mts';

test('a feed is fetched again only if it has changed', async (t) => {
  const { url } = await serve(t, ({ url: path, headers }, response) => {
    if (path === '/old') response.writeHead(301, { location: '/new' }).end();
    else response.writeHead(headers['if-none-match'] === '"1"' ? 304 : 200, { etag: '"1"' }).end(calendarText());
  });
  const first = await fetchFeed(`${url}/old`, {});
  assert.deepEqual(first, { text: calendarText(), etag: '"1"', modified: undefined });
  assert.equal(await fetchFeed(`${url}/old`, first), undefined);
  assert.equal(parseAddress(' webcal://example.com/a.ics').href, 'https://example.com/a.ics');
  assert.throws(() => parseAddress('file:///a.ics'), /begins with https/);
});

test('each bad answer is refused with its cause, and without the secret address', async (t) => {
  const other = await serve(t, () => assert.fail('followed'));
  const answers = {
    'status 404': (response) => response.writeHead(404).end(),
    'not a calendar': (response) => response.end('<html>'),
    'breaks off': (response) => response.end('BEGIN:VCALENDAR\n'),
    'larger than the limit': (response) => response.end('x'.repeat(2000)),
    'did not answer': (response) => response.write('BEGIN'),
    'another host': (response) => response.writeHead(302, { location: `${other.url}/secret` }).end(),
    'without end': (response) => response.writeHead(302, { location: '/secret' }).end(),
  };
  for (const [cause, answer] of Object.entries(answers)) {
    const { url } = await serve(t, (_, response) => answer(response));
    const limits = { bytes: 1000, seconds: cause === 'did not answer' ? 0.2 : 60 };
    await assert.rejects(
      fetchFeed(`${url}/secret`, {}, limits),
      ({ message }) => message.includes(cause) && !message.includes('secret'),
    );
  }
});

test('a fault of the network is named, and no other error passes for one', async (t) => {
  const closed = await serve(undefined, () => {});
  closed.stop();
  await assert.rejects(fetchFeed(closed.url, {}), /cannot be reached \(ECONNREFUSED\)/);
  const cut = await serve(t, ({ socket }, response) => response.write('BEGIN', () => socket.destroy()));
  await assert.rejects(fetchFeed(cut.url, {}), /cannot be reached \(UND_ERR_SOCKET\)/);
  const odd = await serve(t, (_, response) => response.writeHead(999).end());
  await assert.rejects(fetchFeed(odd.url, {}), /answered with status 999/);
  const lost = await serve(t, (_, response) => response.writeHead(302, { location: 'http://[' }).end());
  await assert.rejects(fetchFeed(lost.url, {}), /redirects to something that is no address/);
  await assert.rejects(
    fetchFeed(odd.url, { etag: 'a\nb' }),
    (error) => error instanceof TypeError && !/reached/.test(error.message),
  );
});

test('a password in an address may hold a percent sign', async (t) => {
  const { url } = await serve(t, ({ headers }, response) => response.end(calendarText(`X:${headers.authorization}`)));
  const { text } = await fetchFeed(url.replace('//', '//ana:100%@'), {});
  assert.equal(atob(/Basic (\S+)/.exec(text)[1]), 'ana:100%');
});
