import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Zip, ZipDeflate, zipSync } from 'fflate';
import { openSource } from '../../src/core/exchange/source';
import { daybook, scratchFolder } from '../support/cli.mts';
import { lines } from '../support/core.mts';
import { calendarText, event } from '../support/servers.mts';

const calendar = (uid, ...rest) => calendarText(event(uid, `SUMMARY:Café ${uid}`, ...rest));
const entry = (uid, date) => lines(`${date} Café ${uid}`, `&\\uid ${uid}`);
const part = (type, bytes) =>
  `--b\r\nContent-Type: ${type}\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(bytes).toString('base64')}\r\n`;
const mail = (...parts) =>
  `From: gus@example.com\r\nContent-Type: multipart/mixed;\r\n boundary=b\r\n\r\n${parts.join('')}--b--\r\n`;

/** With the sizes after the data, as Google writes it. */
function streamedZip(files) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, text] of Object.entries(files)) {
    const file = new ZipDeflate(name);
    zip.add(file);
    file.push(Buffer.from(text), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

test('all calendars of an archive are imported, whatever its name, and a problem names its file', (t) => {
  const files = {
    'a.ics': calendar('a', 'DTSTART:20270309'),
    'read.me': 'Hello',
    'in/b.ics': calendar('b', 'DTSTART:20270302'),
    'c.ics': calendar('c'),
  };
  const folder = scratchFolder(t, { download: streamedZip(files), 'a.apt': '' });
  const { status, stderr } = daybook(folder, 'import', 'download', '--into', 'a.apt');
  assert.equal(folder.read('a.apt'), `${entry('b', '2027-03-02')}\n${entry('a', '2027-03-09')}`);
  assert.equal(status, 1);
  assert.match(stderr, /^download:1:1: error: “Café c” is left out.*\(in “c.ics”, line 4\)\na.apt: 2 new/);
});

test('a mail gives its invitation once, and a forwarded cancellation is named', (t) => {
  const text = calendar('a', 'DTSTART:20270309');
  const invitation = mail(
    part('text/plain', 'Come!'),
    part('text/calendar; charset=iso-8859-1', Buffer.from(text, 'latin1')),
    part('application/octet-stream; name=invite.ics', text),
  );
  const forward = mail(part('message/rfc822', mail(part('text/calendar; method=CANCEL', calendar('a')))));
  const folder = scratchFolder(t, { one: invitation, two: forward, 'a.apt': '' });
  assert.equal(daybook(folder, 'import', 'one', '--into', 'a.apt').stderr, 'a.apt: 1 new, 0 updated, 0 unchanged\n');
  assert.equal(folder.read('a.apt'), entry('a', '2027-03-09'));
  assert.equal(
    daybook(folder, 'import', 'two', '--into', 'a.apt').stderr,
    lines('a.apt: “Café a” (2027-03-09) is cancelled', 'a.apt: 0 new, 1 updated, 0 unchanged'),
  );
});

test('a mail or an archive without a calendar, or a damaged one, is refused', async () => {
  await assert.rejects(openSource(Buffer.from(mail(part('text/plain', '2027-03-05 Hello')))), /holds no invitation/);
  await assert.rejects(openSource(zipSync({ 'a.txt': Buffer.from('Hello') })), /holds no iCalendar/);
  await assert.rejects(openSource(zipSync({})), /holds no iCalendar/);
  const whole = streamedZip({ 'a.ics': calendar('a', 'DTSTART:20270309') });
  for (const length of [4, 60, whole.length - 30])
    await assert.rejects(openSource(whole.subarray(0, length)), /damaged/);
  assert.equal((await openSource(Buffer.from('Subject: a,Date\n'))).text, 'Subject: a,Date\n');
});

test('an archive that unpacks past the limit is refused, whatever its headers say', async () => {
  const size = 257 * 2 ** 20;
  const archive = Buffer.from(zipSync({ 'a.ics': new Uint8Array(size) }, { level: 1 }));
  await assert.rejects(openSource(archive), /limit of 256 MiB/);
  for (const at of [22, archive.lastIndexOf('PK\x01\x02') + 24]) {
    assert.equal(archive.readUInt32LE(at), size);
    archive.writeUInt32LE(100, at);
  }
  await assert.rejects(openSource(archive), /limit of 256 MiB/);
});
