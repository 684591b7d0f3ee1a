import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually } from './folder.mts';

export const [USER, PASSWORD] = ['ana', 'sécret word'];

/** An HTTP server on loopback, for as long as the test runs. */
export async function serve(t, handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => (server.close(), server.closeAllConnections());
  t?.after(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}

/** Stands before a CalDAV server, and answers each change with 204 and no ETag, as sabre/dav may. */
export async function answering204(t, server) {
  const changes = [];
  const proxy = await serve(t, (incoming, outgoing) => {
    const { method, headers } = incoming;
    const passed = request(server.url + incoming.url, { method, headers }, (answer) => {
      const isChange = ['PUT', 'DELETE'].includes(method) && answer.statusCode < 300;
      if (!isChange) return answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
      changes.push(method);
      answer.resume();
      outgoing.writeHead(204).end();
    });
    incoming.pipe(passed.on('error', () => outgoing.destroy()));
  });
  return { ...proxy, changes };
}

/** A feed that answers 304 to whoever has its text already. */
export async function serveFeed(t, text) {
  const statuses = [];
  const server = await serve(t, ({ headers }, response) => {
    const status = headers['if-none-match'] === '"1"' ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, { etag: '"1"' }).end(status === 200 ? text : undefined);
  });
  return { ...server, statuses };
}

export const calendarText = (...lines) =>
  ['BEGIN:VCALENDAR', 'VERSION:2.0', 'PRODID:-//Test//EN', ...lines.flat(), 'END:VCALENDAR', ''].join('\r\n');
export const event = (uid, ...lines) => [
  'BEGIN:VEVENT',
  `UID:${uid}`,
  'DTSTAMP:20270101T000000Z',
  ...lines,
  'END:VEVENT',
];

export async function startRadicale() {
  const folder = mkdtempSync(join(tmpdir(), 'daybook-radicale-'));
  const { url, stop: freePort } = await serve();
  freePort();
  writeFileSync(join(folder, 'users'), `${USER}:${PASSWORD}\n`);
  const config = [
    `[server]\nhosts = ${new URL(url).host}`,
    `[auth]\ntype = htpasswd\nhtpasswd_filename = ${join(folder, 'users')}\nhtpasswd_encryption = plain\ndelay = 0`,
    `[storage]\nfilesystem_folder = ${join(folder, 'data')}`,
  ];
  writeFileSync(join(folder, 'config'), config.join('\n'));
  const child = spawn('radicale', ['--config', join(folder, 'config')], { stdio: 'ignore' });
  await once(child, 'spawn');
  const authorization = `Basic ${Buffer.from(`${USER}:${PASSWORD}`).toString('base64')}`;
  const call = async (method, path, body) => {
    const response = await fetch(new URL(path, url), { method, body, headers: { authorization, depth: '1' } });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status}`);
    return response.text();
  };
  await eventually(() => call('PROPFIND', `/${USER}/`));
  let made = 0;
  return {
    url,
    async stop() {
      child.kill();
      await once(child, 'exit');
      rmSync(folder, { recursive: true, force: true });
    },
    /** A new calendar, with a client for it that shares no code with Daybook. */
    async calendar() {
      const path = `/${USER}/calendar-${++made}/`;
      await call('MKCALENDAR', path);
      const all = async () => {
        const hrefs = [...(await call('PROPFIND', path)).matchAll(/<href>([^<]*\.ics)</g)].map(([, href]) => href);
        return Promise.all(
          hrefs.map(async (href) => ({ href, text: (await call('GET', href)).replace(/\r\n /g, '') })),
        );
      };
      const find = async (title) => (await all()).find(({ text }) => text.includes(`SUMMARY:${title}\r`));
      return {
        path,
        url: url + path,
        find,
        titles: async () => (await all()).map(({ text }) => /^SUMMARY:(.*)/m.exec(text)[1]).sort(),
        add: (uid, ...lines) => call('PUT', `${path}${uid}.ics`, calendarText(event(uid, ...lines))),
        put: (name, text) => call('PUT', path + name, text),
        remove: async (title) => call('DELETE', (await find(title)).href),
        async edit(title, from, to) {
          const { href, text } = await find(title);
          await call('PUT', href, text.replace(from, to));
        },
      };
    },
  };
}
