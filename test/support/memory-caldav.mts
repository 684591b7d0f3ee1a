import { text } from 'node:stream/consumers';
import { escapeHtml } from '../../src/core/base/html';
import { serve } from './servers.mts';

const PATH = '/office/';

const resource = (href, properties) =>
  `<response><href>${href}</href><propstat><prop>${properties}</prop><status>HTTP/1.1 200 OK</status></propstat></response>`;
const multistatus = (resources) =>
  `<?xml version="1.0"?><multistatus xmlns="DAV:" xmlns:C="urn:ietf:params:xml:ns:caldav">${resources.join('')}</multistatus>`;

/**
 * One CalDAV calendar in memory, for thousands of events, which Radicale takes too long to store. It takes any
 * password. A request waits for whatever `beforeAnswer` returns for its method.
 */
export async function serveCalDav(t, beforeAnswer = () => undefined) {
  const objects = new Map();
  let versions = 0;
  const etagOf = (href) => `<getetag>${objects.get(href).etag}</getetag>`;
  const answers = {
    PROPFIND() {
      const own = resource(PATH, '<resourcetype><collection/><C:calendar/></resourcetype>');
      const members = [...objects.keys()].map((href) => resource(href, `${etagOf(href)}<resourcetype/>`));
      return { status: 207, body: multistatus([own, ...members]) };
    },
    REPORT(_, question) {
      const hrefs = [...question.matchAll(/href>([^<]+\.ics)</g)].map(([, href]) => href);
      const dataOf = (href) => `<C:calendar-data>${escapeHtml(objects.get(href).text)}</C:calendar-data>`;
      return { status: 207, body: multistatus(hrefs.map((href) => resource(href, etagOf(href) + dataOf(href)))) };
    },
    PUT({ url, headers }, content) {
      if (headers['if-match'] !== objects.get(url)?.etag) return { status: 412 };
      const etag = `"v${++versions}"`;
      objects.set(url, { etag, text: content });
      return { status: 201, headers: { etag } };
    },
  };
  const server = await serve(t, async (request, response) => {
    const answer = answers[request.method]?.(request, await text(request)) ?? { status: 405 };
    await beforeAnswer(request.method);
    response.writeHead(answer.status, { 'content-type': 'application/xml', ...answer.headers }).end(answer.body);
  });
  return { url: server.url + PATH, stop: server.stop, objects };
}
