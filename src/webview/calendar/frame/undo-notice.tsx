import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../../core/base/l10n';
import type { UndoOffer } from '../../../protocol/calendar';
import { post } from '../../shared/extension';
import { Notice } from '../../shared/notice';
import { focusCalendar } from '../state/focus';

/** It covers a part of the grid, so it does not stay. */
const SHOWN_MS = 30_000;

export function UndoNotice({ id, text }: UndoOffer): JSX.Element {
  const answer = (undo: boolean): void => post({ type: 'answerUndoOffer', id, undo });
  useEffect(() => {
    const timer = setTimeout(() => answer(false), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [id]);
  const onClick = (undo: boolean) => (): void => {
    answer(undo);
    focusCalendar();
  };
  return (
    <Notice icon="trash" actions={{ [t`Undo`]: onClick(true), [t`Dismiss`]: onClick(false) }}>
      {text}
    </Notice>
  );
}
