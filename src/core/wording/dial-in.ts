// Finds what a call's service has pasted into an invitation. In doubt a line counts as the host's own.

/** The long rules that Teams, Zoom and Google put around their text, in any language. Markdown may have escaped them. */
const FENCE = /^[\s\\]*(?:[_─][\s\\]*){10,}$|^[\s\\]*-::[-:~\\\s]{10,}$/;
const SHORT_RULE = /^[\s\\]*(?:[-*_—=~][\s\\]*){3,}$/;

const OPENERS = [
  /\bis inviting you to a scheduled \w+ meeting/i,
  /^\W*Join (?:the |with )?(?:Zoom|Google Meet|Microsoft Teams|Webex|Skype)\b/i,
  /^\W*Microsoft Teams(?: meeting| need help|\W*$)/i,
  /\bDo not delete or change any of the following text/i,
];
const DETAILS = [
  /\b(?:meeting (?:id|number|password|link|options)|conference id|access code|passcode|password:|pin:)/i,
  /\b(?:dial[- ](?:in|by)|or dial|call[- ]in|one tap mobile|phone numbers|local number|for organizers)\b/i,
  /\bjoin (?:by|from|on|the meeting|meeting)\b|\bdo not edit this section|\blearn more about meet|\bneed help\?/i,
  /^\W*(?:\(\w+\) )?\+\d[\d\s().-]{7}|\btel:|@zoomcrc\.com/,
];
/** How many other lines, such as headings, may stand between two details. */
const LONGEST_GAP = 2;
const FEWEST_LINES = 2;

interface Stretch {
  readonly from: number;
  readonly until: number;
}

type IsDetail = (line: string) => boolean;

interface SplitNotes {
  readonly notes: string;
  readonly dialIn: string;
}

/** Notes in Markdown, apart from their dial-in text. `hosts` are those of the entry's calls. */
export function splitDialIn(lines: readonly string[], hosts: readonly string[]): SplitNotes {
  const isDetail: IsDetail = (line) =>
    hosts.some((host) => line.includes(host)) || isOpener(line) || DETAILS.some((pattern) => pattern.test(line));
  const stretch = fenced(lines, isDetail) ?? unfenced(lines, isDetail);
  const inside = stretch ? lines.slice(stretch.from, stretch.until).filter((line) => !isRule(line)) : [];
  if (!stretch || inside.filter(hasText).length < FEWEST_LINES) return { notes: lines.join('\n'), dialIn: '' };
  const around = [lines.slice(0, stretch.from), lines.slice(stretch.until)].map(textOf);
  return { notes: around.filter(hasText).join('\n\n'), dialIn: textOf(inside) };
}

const hasText = (line: string): boolean => line.trim() !== '';
const textOf = (lines: readonly string[]): string => lines.join('\n').replace(/^\n+/, '').trimEnd();
const isOpener = (line: string): boolean => OPENERS.some((pattern) => pattern.test(line));
const isRule = (line: string): boolean => FENCE.test(line) || SHORT_RULE.test(line);

/** The first run of sections between fences that each hold a detail. */
function fenced(lines: readonly string[], isDetail: IsDetail): Stretch | undefined {
  const fences = lines.flatMap((line, at) => (FENCE.test(line) ? at : []));
  let found: Stretch | undefined;
  for (const [index, from] of fences.entries()) {
    const closing = fences[index + 1];
    if (closing !== undefined && lines.slice(from, closing).some(isDetail))
      found = { from: found?.from ?? from, until: closing + 1 };
    else if (found) break;
  }
  return found;
}

/** From a service's opening words to its last detail, with the rules on both sides. */
function unfenced(lines: readonly string[], isDetail: IsDetail): Stretch | undefined {
  const opener = lines.findIndex(isOpener);
  if (opener < 0) return undefined;
  let last = opener;
  let gap = 0;
  for (let at = opener + 1; at < lines.length && gap <= LONGEST_GAP; at++) {
    const line = lines[at] ?? '';
    const closesText = gap === 0 && isRule(line);
    if (isDetail(line) || closesText) {
      last = at;
      gap = 0;
    } else if (hasText(line) && !isRule(line)) gap++;
  }
  const before = lines.slice(0, opener).findLastIndex(hasText);
  return { from: isRule(lines[before] ?? '') ? before : opener, until: last + 1 };
}
