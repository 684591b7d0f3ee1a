/** Runs in the workbench's page, and notes in `countdowns` each text of the status bar's countdown with its time. */
export function noteCountdowns() {
  globalThis.countdowns = [];
  const look = () => {
    const text = document.getElementById('daybook.daybook.next')?.textContent;
    if (text !== undefined && text !== globalThis.countdowns.at(-1)?.text)
      globalThis.countdowns.push({ text, at: Date.now() });
  };
  new MutationObserver(look).observe(document, { childList: true, subtree: true, characterData: true });
}
