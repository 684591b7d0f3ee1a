import { after, before, test } from 'node:test';
import type { Folder } from './folder.mts';
import { screenshotPath, type Window } from './window.mts';
import { startWorkbench } from './workbench.mts';

/** The other built-in extensions take seconds to start in each window. An untouched workbench has them all. */
const NEEDED_BUILT_INS = [
  'theme-defaults',
  'theme-seti',
  'javascript',
  'markdown-basics',
  'markdown-language-features',
];

export interface TestContext {
  window: Window;
  folder: Folder;
  workbench: Awaited<ReturnType<typeof startWorkbench>>;
  panel: Window['panel'];
}

/**
 * Gives a file of tests one server. Each test gets a new folder with `files` and a window on it,
 * and leaves a screenshot in the cache folder if it fails.
 */
export function workbenchTests(options = {}) {
  const builtIns = options.untouched ? undefined : NEEDED_BUILT_INS;
  let workbench;
  before(async () => (workbench = await startWorkbench({ ...options, builtIns })));
  after(() => workbench?.stop());

  return (name, { files, settings, sidebar = false } = {}, body: (context: TestContext) => Promise<void>) =>
    void test(name, async () => {
      workbench.configure(settings);
      const folder = workbench.folder(typeof files === 'function' ? files(workbench) : files);
      const window = await workbench.open(folder);
      try {
        if (sidebar) await window.showSidebar();
        await body({ window, folder, workbench, panel: window.panel });
      } catch (error) {
        await workbench.context
          .pages()
          .at(-1)
          ?.screenshot({ path: screenshotPath(`failed ${name}`) });
        throw error;
      } finally {
        await workbench.closeWindows();
        // Alarms are shared between windows, and so would be between tests.
        workbench.data.remove('data/User/globalStorage/daybook.daybook');
      }
    });
}
