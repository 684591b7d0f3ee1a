import type { JSX } from 'preact';
import { t } from '../../core/base/l10n';
import { IconButton } from './controls';
import { Dialog } from './dialog';
import type { Shortcuts } from './shortcuts';

const isMac = navigator.userAgent.includes('Mac');

const ARROW_KEY_COUNT = 4;

/** The arrows, and the digits, which are the only longer list, are named together. */
function keyLabels(keys: readonly string[]): readonly string[] {
  if (keys.length > ARROW_KEY_COUNT) return ['1–9', '0'];
  const labels = keys.length === ARROW_KEY_COUNT ? [keys[0]?.replace('←', 'arrows') ?? ''] : keys;
  return labels.map((key) => (isMac ? key.replace('Ctrl', 'Cmd').replace('Alt', 'Option') : key));
}

export function Help({ shortcuts: groups, onClose }: { shortcuts: Shortcuts; onClose: () => void }): JSX.Element {
  return (
    <Dialog class="help" label={t`Keyboard shortcuts`} onCancel={onClose}>
      <header>
        <h2>{t`Keyboard shortcuts`}</h2>
        <IconButton icon="close" label={t`Close`} onClick={onClose} />
      </header>
      <div class="columns" tabIndex={0} role="group" aria-label={t`Shortcuts`}>
        {Object.entries(groups).map(([heading, shortcuts]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {shortcuts.map(({ keys, does }) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    {keyLabels(keys).map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
