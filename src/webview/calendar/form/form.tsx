import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { t } from '../../../core/base/l10n';
import { labelFor } from '../../../core/base/strings';
import { categoryCode, isCategoryName } from '../../../core/syntax/categories';
import { isDated, STATUSES } from '../../../core/syntax/entry';
import { explainWhen } from '../../../core/wording/explain';
import type { FormRequest } from '../../../protocol/calendar';
import { cssColor, Icon } from '../../shared/controls';
import { Dialog } from '../../shared/dialog';
import { post } from '../../shared/extension';
import { Check, Choice, Line, LinesInput, ParsedInput } from '../../shared/inputs';
import { form } from '../state/state';
import { AlarmFields } from './alarm-fields';
import { filled, MoreFields } from './more-fields';
import { type Session, startSession } from './session';
import { WhenFields } from './when-fields';

const PREVIEW_PAUSE_MS = 150;
const LOWEST_PRIORITY = 4;
const PRIORITIES = [undefined, ...Array.from({ length: LOWEST_PRIORITY }, (_, index) => index + 1)].map(
  (priority) => [priority, priority ? t`Priority ${priority}` : t`No priority`] as const,
);

function Categories({ session }: { session: Session }): JSX.Element {
  const { categories } = session.data.value;
  const known = session.request.files.find(({ id }) => id === session.file.value)?.categories ?? [];
  const isKnown = (code: string): boolean => known.some((category) => category.code === code);
  const readCodes = (text: string): string[] | undefined => {
    const names = text.split(/[, ]+/).filter(Boolean);
    return names.every(isCategoryName) ? names.map(categoryCode) : undefined;
  };
  return (
    <Line caption={t`Categories`}>
      {known.map(({ code, label, color }) => (
        <Check
          key={code}
          label={label}
          value={categories.includes(code)}
          onChange={(on) =>
            session.change({ categories: on ? [...categories, code] : categories.filter((other) => other !== code) })
          }
        >
          <span class="swatch" style={{ background: cssColor(color) }} />
        </Check>
      ))}
      <ParsedInput
        class="medium"
        label={t`New categories`}
        placeholder={t`New category`}
        value={categories.filter((code) => !isKnown(code))}
        write={(codes) => codes.join(', ')}
        read={readCodes}
        onChange={(codes = []) =>
          session.change({ categories: [...new Set([...categories.filter(isKnown), ...codes])] })
        }
      />
    </Line>
  );
}

function Fields({ session }: { session: Session }): JSX.Element {
  const { change, changeProperties } = session;
  const { title, priority, notes, properties } = session.data.value;
  return (
    <>
      <input
        type="text"
        class="title-input"
        aria-label={t`Title`}
        placeholder={t`Title`}
        autofocus
        value={title}
        onInput={({ currentTarget }) => change({ title: currentTarget.value })}
      />
      <WhenFields session={session} />
      <AlarmFields session={session} />
      <Categories session={session} />
      <Line caption={t`State`}>
        <Choice
          label={t`Priority`}
          options={PRIORITIES}
          value={priority}
          onChange={(next) => change({ priority: next })}
        />
        <Choice
          label={t`Status`}
          options={[
            [undefined, t`No status`] as const,
            ...STATUSES.map((status) => [status, labelFor(status)] as const),
          ]}
          value={properties.status}
          onChange={(status) => changeProperties({ status })}
        />
      </Line>
      <Line caption={t`Place`}>
        <LinesInput
          label={t`Place`}
          rows={1}
          value={properties.at ?? []}
          onChange={(at) => changeProperties({ at: filled(at) })}
        />
      </Line>
      <Line caption={t`Notes`}>
        <LinesInput
          label={t`Notes`}
          rows={3}
          placeholder="Markdown"
          value={notes}
          onChange={(next) => change({ notes: next })}
        />
      </Line>
      <MoreFields session={session} />
    </>
  );
}

/** The line as it will be written, what it means, and what speaks against it. */
function Summary({ session }: { session: Session }): JSX.Element {
  const { text, fault } = session.written.value;
  const { entry, problems } = session.read.value;
  const { next, clashes } = session.preview.value;
  const own = fault ? [] : problems.filter(({ severity }) => severity === 'error' || entry?.title);
  const remarks = [
    ...[session.fault.value, fault].flatMap((message) => (message ? { icon: 'error', message } : [])),
    ...own.map(({ severity, message }) => ({ icon: severity, message })),
    ...(entry && clashes.length > 0 ? [{ icon: 'warning', message: t`Clashes with ${clashes.join(', ')}` }] : []),
  ];
  return (
    <div class="summary">
      {session.typedText.value === undefined && text && (
        <pre tabIndex={0} role="group" aria-label={t`Text in the file`}>
          {text}
        </pre>
      )}
      <div role="status">
        {entry && isDated(entry) && <p>{[explainWhen(entry), next].filter(Boolean).join('. ')}</p>}
        {remarks.map(({ icon, message }) => (
          <p key={message} class={icon}>
            <Icon name={icon} /> {message}
          </p>
        ))}
      </div>
    </div>
  );
}

export function Form({ request }: { request: FormRequest }): JSX.Element {
  const session = useMemo(() => startSession(request), [request]);
  const element = useRef<HTMLFormElement>(null);
  const warnedAbout = useSignal<string | undefined>(undefined);
  const mayDiscard = (): boolean => warnedAbout.value === session.written.value.text;
  const { typedText, file } = session;
  useSignalEffect(() => {
    const { text } = session.written.value;
    const timer = setTimeout(() => post({ type: 'previewForm', id: request.id, text }), PREVIEW_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const save = (event: Event): void => {
    event.preventDefault();
    const { entry } = session.read.value;
    const unread = element.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (unread) session.fault.value = t`${unread.getAttribute('aria-label') ?? ''} is not understood`;
    else if (entry?.title === '') session.fault.value = t`Give it a title`;
    else if (entry && !session.saving.value) {
      session.saving.value = true;
      post({ type: 'saveForm', id: request.id, text: session.written.value.text, file: file.value });
    }
  };
  const close = (): void => {
    form.value = undefined;
  };
  // One stray Escape must not throw away a page of notes.
  const onEscape = (): void => {
    if (session.isChanged && !mayDiscard()) warnedAbout.value = session.written.value.text;
    else close();
  };

  return (
    <Dialog class="form" label={request.heading} onCancel={onEscape}>
      <form
        ref={element}
        onSubmit={save}
        onKeyDown={(event) =>
          event.key === 'Enter' &&
          (event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) &&
          save(event)
        }
      >
        <header>
          <h2>{request.heading}</h2>
          <div class="segmented" role="group" aria-label={t`Edit as`}>
            <button
              type="button"
              aria-pressed={typedText.value === undefined}
              disabled={typedText.value !== undefined && !session.read.value.entry}
              onClick={() => session.showFields()}
            >
              {t`Form`}
            </button>
            <button
              type="button"
              aria-pressed={typedText.value !== undefined}
              disabled={session.written.value.fault !== undefined}
              onClick={() => session.showText()}
            >
              {t`Text`}
            </button>
          </div>
        </header>
        <div class="body">
          {typedText.value === undefined ? (
            <Fields session={session} />
          ) : (
            <textarea
              class="source"
              aria-label={t`Text`}
              rows={8}
              spellcheck={false}
              value={typedText.value}
              onInput={({ currentTarget }) => (typedText.value = currentTarget.value)}
            />
          )}
        </div>
        <Summary session={session} />
        <footer>
          {request.files.length > 1 && (
            <Choice
              label={t`File`}
              options={request.files.map(({ id, name }) => [id, name])}
              value={file.value}
              onChange={(id) => (file.value = id)}
            />
          )}
          <span role="status">{mayDiscard() && t`Press Escape again to discard your changes.`}</span>
          <button type="button" class="secondary" onClick={close}>
            {t`Cancel`}
          </button>
          <button
            type="button"
            class="primary"
            disabled={!session.read.value.entry || session.saving.value}
            onClick={save}
          >
            {t`Save`}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
