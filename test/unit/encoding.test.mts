import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decode, encode } from '../../src/core/base/encoding';
import { agenda } from '../support/core.mts';

const TEXT = '3/5/27 9:00 – 10:00 Café “€5”\n& Zoë\n';
const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');
const FORMS = {
  utf8: Buffer.from(TEXT),
  utf8bom: Buffer.from(`\ufeff${TEXT}`),
  utf16le: utf16,
  utf16be: Buffer.from(utf16).swap16(),
  windows1252: Buffer.from('3/5/27 9:00 \x96 10:00 Caf\xe9 \x93\x805\x94\n& Zo\xeb\n', 'latin1'),
};

for (const [encoding, bytes] of Object.entries(FORMS)) {
  test(`${encoding} is read, and written back byte for byte`, () => {
    assert.deepEqual(decode(bytes), { text: TEXT, encoding, damage: undefined });
    assert.deepEqual(Buffer.from(encode(TEXT, encoding)), bytes);
  });
}

test('line ends, no-break spaces and a final Ctrl-Z change nothing', () => {
  const expected = agenda(TEXT, '2027-03-05');
  for (const text of [
    TEXT.replaceAll('\n', '\r\n'),
    TEXT.replaceAll('\n', '\r'),
    TEXT.replaceAll(' ', '\u00a0'),
    `${TEXT}\u001a`,
    `${TEXT.trimEnd()}\u001a`,
  ]) {
    assert.deepEqual(agenda(text, '2027-03-05'), expected);
  }
});

test('a file that mixes encodings is read line by line and marked as damaged', () => {
  const { text, damage } = decode(Buffer.concat([FORMS.utf8, FORMS.windows1252]));
  assert.equal(text, TEXT + TEXT);
  assert.match(damage, /mixes/);
});

test('what cannot be read or written is refused with its cause', () => {
  assert.throws(() => decode(Buffer.from(TEXT, 'utf16le')), /without a byte-order mark/);
  assert.throws(() => decode(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])), /UTF-32/);
  assert.throws(() => decode(new Uint8Array(256 * 1024 * 1024 + 1)), /256 MiB/);
  assert.throws(() => encode('Łódź', 'windows1252'), /no “Ł”/);
});
