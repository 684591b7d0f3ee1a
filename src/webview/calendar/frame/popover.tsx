import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../../core/base/l10n';
import { isSafeLink } from '../../../core/base/links';
import { realHostOf } from '../../../core/schedule/call-links';
import { hostsText } from '../../../core/wording/calls';
import { linkedParts } from '../../../core/wording/linked-text';
import { notesHtml } from '../../../core/wording/notes-html';
import type { Details, EntryCommand, Shown } from '../../../protocol/calendar';
import { cssColor, Icon, IconButton, openLinks } from '../../shared/controls';
import { post } from '../../shared/extension';
import { actOn } from '../state/selection';
import { popover } from '../state/state';
import { Guests, Host } from './people';

const GAP = 6;
/** Beside its item, the card begins this much higher. */
const RISE = 30;

export function openPopover(shown: Shown, anchor: HTMLElement): void {
  popover.value = { shown, anchor };
  post({ type: 'describe', id: shown.id, ref: shown.ref });
}

function close(): void {
  const anchor = popover.value?.anchor;
  popover.value = undefined;
  anchor?.focus({ preventScroll: true });
}

export function Popover(): JSX.Element | null {
  const { shown, anchor, details } = popover.value ?? {};
  return shown && anchor && details ? <Card key={shown.id} shown={shown} anchor={anchor} details={details} /> : null;
}

function Card({ shown, anchor, details }: { shown: Shown; anchor: HTMLElement; details: Details }): JSX.Element {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = card.current;
    if (!element) return;
    placeBeside(element, anchor.getBoundingClientRect());
    element.addEventListener('toggle', () => keepInView(element), true);
    nameHosts(element);
    element.focus({ preventScroll: true });
    const closeOutside = ({ target }: Event): void => {
      if (!(target instanceof Node && element.contains(target))) popover.value = undefined;
    };
    document.addEventListener('pointerdown', closeOutside, true);
    return () => document.removeEventListener('pointerdown', closeOutside, true);
  }, [anchor]);

  const act = (command: EntryCommand) => () => {
    close();
    actOn(command, [shown]);
  };
  const row = (icon: string, content: JSX.Element | string | undefined): JSX.Element | null =>
    content ? (
      <div class="row">
        <Icon name={icon} />
        <div>{content}</div>
      </div>
    ) : null;
  const { url, calls, host, guests, notes, dialIn } = details;
  return (
    <div
      class="details"
      ref={card}
      role="dialog"
      aria-label={shown.title}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && close()}
      onClick={openLinks}
    >
      <div class="actions">
        {calls.length > 0 && (
          <button type="button" class="primary join" title={hostsText(calls)} onClick={act('joinMeeting')}>
            <Icon name="device-camera-video" />
            {calls.length > 1 ? t`Join…` : t`Join`}
          </button>
        )}
        {!shown.readOnly && <IconButton icon="edit" label={t`Edit`} onClick={act('edit')} />}
        {!shown.readOnly && shown.moved && (
          <IconButton icon="reply" label={t`Put Back in Its Series`} onClick={act('putBack')} />
        )}
        {!shown.readOnly && (
          <IconButton
            icon={shown.done ? 'discard' : 'check'}
            label={shown.done ? t`Mark Not Done` : t`Mark Done`}
            onClick={act(shown.done ? 'markNotDone' : 'markDone')}
          />
        )}
        {!shown.readOnly && <IconButton icon="trash" label={t`Delete`} onClick={act('delete')} />}
        <IconButton icon="go-to-file" label={t`Go to Line`} onClick={act('reveal')} />
        <IconButton icon="close" label={t`Close`} onClick={close} />
      </div>
      <div class="row">
        <span class="swatch" style={{ background: cssColor(shown.color) }} />
        <div>
          <h2>{shown.title}</h2>
          {details.extent}
        </div>
      </div>
      {row(shown.series ? 'sync' : 'globe', details.repeat)}
      {row('device-camera-video', calls.length > 0 ? <Calls calls={calls} /> : undefined)}
      {row('location', shown.place && <Place text={shown.place} />)}
      {row('link', url && isSafeLink(url) ? <a href={url}>{url}</a> : url)}
      {row('info', details.facts.join(' · '))}
      {row('person', host && <Host host={host} />)}
      {row('organization', guests.length > 0 ? <Guests guests={guests} /> : undefined)}
      {row('note', notes && <Notes markdown={notes} />)}
      {row(
        'call-outgoing',
        dialIn && (
          <details class="dial-in">
            <summary>{t`Dial-in details`}</summary>
            <Notes markdown={dialIn} />
          </details>
        ),
      )}
      {row(
        'file',
        <button type="button" class="link" onClick={act('reveal')}>
          {details.source}
        </button>,
      )}
    </div>
  );
}

const Calls = ({ calls }: Pick<Details, 'calls'>): JSX.Element => (
  <>
    {calls.map(({ url, host, service }) => (
      <div key={url}>{[service, host].filter(Boolean).join(' · ')}</div>
    ))}
  </>
);

const Place = ({ text }: { text: string }): JSX.Element => (
  <>{linkedParts(text).map((part) => (part.isLink ? <a href={part.text}>{part.text}</a> : part.text))}</>
);

const Notes = ({ markdown }: { markdown: string }): JSX.Element => (
  <div class="notes" dangerouslySetInnerHTML={{ __html: notesHtml(markdown) }} />
);

/** A link's words, or a wrapper around it, can hide where it goes. */
function nameHosts(card: HTMLElement): void {
  for (const link of card.querySelectorAll('a')) {
    const address = link.getAttribute('href') ?? '';
    link.title = realHostOf(address) ?? address;
  }
}

/** Unfolding makes the card taller. */
function keepInView(card: HTMLElement): void {
  const lowest = innerHeight - card.offsetHeight - GAP;
  card.style.top = `${Math.max(GAP, Math.min(card.offsetTop, lowest))}px`;
}

function placeBeside(element: HTMLElement, anchor: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = element;
  const within = (wanted: number, size: number, room: number): string =>
    `${Math.max(GAP, Math.min(wanted, room - size - GAP))}px`;
  const beside = [anchor.right + GAP, anchor.left - GAP - width].find(
    (left) => left >= 0 && left + width <= innerWidth,
  );
  const below = anchor.bottom + GAP + height <= innerHeight ? anchor.bottom + GAP : anchor.top - GAP - height;
  element.style.left = within(beside ?? anchor.left, width, innerWidth);
  element.style.top = within(beside === undefined ? below : anchor.top - RISE, height, innerHeight);
}
