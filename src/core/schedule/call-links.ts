import type { EntryData } from '../syntax/entry';

export interface CallLink {
  readonly url: string;
  /** The one that a browser goes to, whatever the text of the link suggests. */
  readonly host: string;
  readonly service: string | undefined;
}

interface Service {
  readonly name: string;
  /** Each with its subdomains. */
  readonly hosts: readonly string[];
  /** An invitation also links to help, dial-in numbers and options on the same host. */
  readonly path: RegExp;
}

const SERVICES: readonly Service[] = [
  { name: 'Meet', hosts: ['meet.google.com'], path: /^\/(?!tel\/|landing)./ },
  { name: 'Zoom', hosts: ['zoom.us', 'zoom.com', 'zoomgov.com'], path: /^\/(?:j|s|w|my|wc)\/./ },
  {
    name: 'Teams',
    hosts: ['teams.microsoft.com', 'teams.live.com', 'teams.microsoft.us', 'teams.cloud.microsoft'],
    path: /^\/(?:l\/meetup-join|meet)\/./,
  },
  { name: 'Webex', hosts: ['webex.com'], path: /\/(?:j\.php|g\.php|meet\/.|join\/.|joinservice\/.)/ },
  { name: 'Jitsi', hosts: ['meet.jit.si', '8x8.vc'], path: /^\/(?!static\/)./ },
  { name: 'Whereby', hosts: ['whereby.com'], path: /^\/(?!information\/|blog\/)./ },
  { name: 'Slack', hosts: ['slack.com'], path: /^\/(?:huddle|call)\/./ },
];

const WRAPPERS = [
  {
    hosts: ['safelinks.protection.outlook.com', 'safelinks.protection.office365.us'],
    path: /^\//,
    target: /[?&]url=([^&#]+)/,
  },
  { hosts: ['google.com'], path: /^\/url$/, target: /[?&](?:q|url)=([^&#]+)/ },
];
/** A forwarded invitation is wrapped by each mail system on its way. */
const MOST_WRAPPINGS = 4;

const LINK = /https?:\/\/[^\s<>"`\]]+/gi;
const CONFERENCE_LINE = /^(?:CONFERENCE|X-GOOGLE-CONFERENCE|X-MICROSOFT-SKYPETEAMSMEETINGURL)[;:]/i;

const isWithin = (host: string, domains: readonly string[]): boolean =>
  domains.some((domain) => host === domain || host.endsWith(`.${domain}`));

const webAddress = (url: string): URL | undefined =>
  /^https?:\/\/[^\s\p{Cc}]+$/iu.test(url) && URL.canParse(url) ? new URL(url) : undefined;

function wrappedIn(url: string): string | undefined {
  const address = webAddress(url);
  if (!address) return undefined;
  const wrapper = WRAPPERS.find(({ hosts, path }) => isWithin(address.hostname, hosts) && path.test(address.pathname));
  try {
    const target = decodeURIComponent(wrapper?.target.exec(url)?.[1] ?? '');
    return webAddress(target) && target;
  } catch {
    return undefined;
  }
}

function unwrapped(url: string): string {
  let inner = url;
  for (let layer = 0; layer < MOST_WRAPPINGS; layer++) inner = wrappedIn(inner) ?? inner;
  return inner;
}

export const realHostOf = (url: string): string | undefined => webAddress(unwrapped(url))?.host;

/** Without the sign that ends its sentence, or the bracket that it stands in. */
function withoutClosingSigns(link: string): string {
  let end = link.length;
  const closers = link.includes('(') ? ".,;:!?'*" : ".,;:!?'*)";
  while (closers.includes(link.charAt(end - 1))) end--;
  return link.slice(0, end);
}

const linksIn = (texts: readonly string[]): string[] =>
  texts.flatMap((text) => text.match(LINK) ?? []).map(withoutClosingSigns);

/** With `isCall`, the link is known to be one, wherever it goes. */
function callAt(link: string, moreHosts: readonly string[], isCall: boolean): CallLink[] {
  const url = unwrapped(link);
  const address = webAddress(url);
  if (!address) return [];
  const { host, hostname, pathname } = address;
  const service = SERVICES.find(({ hosts, path }) => isWithin(hostname, hosts) && path.test(pathname));
  return isCall || service || isWithin(hostname, moreHosts) ? [{ url, host, service: service?.name }] : [];
}

/** A setting may hold `Meet.Example.com`, `*.example.com` or a whole address. */
const domainOf = (text: string): string =>
  webAddress(text.trim())?.hostname ?? text.trim().toLowerCase().replace(/^\*\./, '');

/** Each view asks after each key, and taking an address apart is slow. */
const joinsByProperties = new WeakMap<EntryData['properties'], CallLink[]>();

function joinedAt(properties: EntryData['properties'], join: string): CallLink[] {
  const calls = joinsByProperties.get(properties) ?? callAt(join, [], true);
  joinsByProperties.set(properties, calls);
  return [...calls];
}

/** An entry's `&\join`, or else the calls that its other text links to, each once. */
export function callLinksOf({ title, notes, properties }: EntryData, moreHosts: readonly string[] = []): CallLink[] {
  const { join, ics, at, url } = properties;
  if (join !== undefined) return joinedAt(properties, join);
  if (!ics && !at && !url && notes.length === 0 && !title.includes('://')) return [];
  const domains = moreHosts.map(domainOf).filter(Boolean);
  const declared = linksIn(ics?.filter((line) => CONFERENCE_LINE.test(line)) ?? []);
  const mentioned = linksIn([title, ...(at ?? []), url ?? '', ...notes]);
  const calls = [
    ...declared.flatMap((link) => callAt(link, domains, true)),
    ...mentioned.flatMap((link) => callAt(link, domains, false)),
  ];
  return withoutRepeats(calls);
}

/** Of two links to one room, the one with a query stays: that holds the passcode. */
function withoutRepeats(calls: readonly CallLink[]): CallLink[] {
  const urls = calls.map(({ url }) => url);
  const withQuery = new Set(urls.filter((url) => url.includes('?')).map((url) => url.slice(0, url.indexOf('?'))));
  const byUrl = new Map(calls.map((call) => [call.url, call]));
  return [...byUrl.values()].filter(({ url }) => !withQuery.has(url));
}
