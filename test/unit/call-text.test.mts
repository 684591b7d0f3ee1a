import assert from 'node:assert/strict';
import { test } from 'node:test';
import { splitDialIn } from '../../src/core/wording/dial-in';
import { linkedParts } from '../../src/core/wording/linked-text';

const GOOGLE_FENCE = `-::~:~::~${':~'.repeat(30)}::~:~::-`;
const LINE = '_'.repeat(80);
const HOSTS = ['teams.microsoft.com', 'meet.google.com', 'acme.zoom.us', 'acme.webex.com'];
const BOILERPLATE = {
  Meet: [GOOGLE_FENCE, 'Join with Google Meet: https://meet.google.com/a', '', 'Please do not edit.', GOOGLE_FENCE],
  'Teams in German': [LINE, 'Jetzt teilnehmen <https://teams.microsoft.com/meet/1>', 'Kennung: 12', LINE],
  'Teams from HTML': [
    '\\_'.repeat(80),
    '**Microsoft Teams** [Need help?](https://aka.ms/help)',
    '[Join the meeting now](https://teams.microsoft.com/meet/1)',
    '---',
    'For organizers: Meeting options',
    '\\_'.repeat(80),
  ],
  Zoom: [
    '──────────',
    'Gus is inviting you to a scheduled Zoom meeting.',
    'Topic: Review',
    'Time: March 1',
    'Join Zoom Meeting',
    'https://acme.zoom.us/j/1',
    '---',
    'Dial by your location',
    '• +1 669 900 6833 US (San Jose)',
    'Find your local number: https://acme.zoom.us/u/a',
  ],
  Webex: [
    '-- Do not delete or change any of the following text. --',
    'https://acme.webex.com/j.php?MTID=1',
    'Meeting number (access code): 123',
  ],
};

for (const [service, boilerplate] of Object.entries(BOILERPLATE)) {
  test(`the dial-in text of ${service} is told from what stands around it`, () => {
    const { notes, dialIn } = splitDialIn(['Agenda', '', ...boilerplate, '', 'Bring cake'], HOSTS);
    assert.equal(notes, 'Agenda\n\nBring cake');
    assert.match(dialIn, /https:/);
  });
}

test("a person's own notes are not folded", () => {
  for (const own of [
    ['Agenda', '---', 'We meet at https://acme.zoom.us/j/1', 'Passcode: 1', '---'],
    [LINE, 'From: Gus', 'Subject: Review', LINE],
    ['Join Zoom a little early', 'to test the sound'],
  ])
    assert.deepEqual(splitDialIn(own, HOSTS), { notes: own.join('\n'), dialIn: '' });
});

test('the web addresses in a place are links, and its text stays whole', () => {
  const place = 'Room 4 (https://a.example/r_(4)), https://b.example/?p=a%2Bb; command:x https://';
  const parts = linkedParts(place);
  const links = parts.filter(({ isLink }) => isLink).map(({ text }) => text);
  assert.deepEqual(links, ['https://a.example/r_(4)', 'https://b.example/?p=a%2Bb']);
  assert.equal(parts.map(({ text }) => text).join(''), place);
});
