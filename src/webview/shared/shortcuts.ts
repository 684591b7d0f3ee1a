export interface Shortcut {
  /** As `nameOf` writes them. */
  readonly keys: readonly string[];
  readonly does: string;
  /** Missing for a key that VS Code answers itself. */
  readonly run?: (key: string) => void;
}

/** By the heading that the help shows them under. */
export type Shortcuts = Readonly<Record<string, readonly Shortcut[]>>;

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ' ': 'Space',
};

/** Ctrl stands for Cmd too. Shift is named only where it does not simply give another character. */
export function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isCommand = ctrlKey || metaKey;
  const modifiers = [isCommand && 'Ctrl', altKey && 'Alt', shiftKey && (isCommand || key.length > 1) && 'Shift'];
  return [...modifiers, KEY_NAMES[key] ?? (isCommand ? key.toLowerCase() : key)].filter(Boolean).join('+');
}

/** Takes a key from the browser and from VS Code, if it is one of these, and returns what it does. */
export function claimKey(event: KeyboardEvent, shortcuts: Shortcuts): (() => void) | undefined {
  const name = nameOf(event);
  const run = Object.values(shortcuts)
    .flat()
    .find(({ keys }) => keys.includes(name))?.run;
  if (!run) return undefined;
  // VS Code listens on the window, and would act on the key as well.
  event.preventDefault();
  event.stopPropagation();
  return () => run(name);
}
