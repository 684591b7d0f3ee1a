// A real VS Code server with the packaged extension installed, and its workbench in a real browser.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { launchBrowser } from '../../scripts/lib/browser.mjs';
import { vsix } from '../../scripts/lib/project.mjs';
import { installExtension, onlyBuiltIns, startServer } from '../../scripts/lib/vscode-server.mjs';
import { Folder, TIMEOUT_MS } from './folder.mts';
import { repeatLostHandshake } from './webview-handshake.mts';
import { Window } from './window.mts';

/** A zone in which it is about noon, so that no test runs into midnight. It is never UTC, which hides faults. */
const hoursAhead = 12 - new Date().getUTCHours() || 1;
export const ZONE = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;
const localIso = (minutes) => new Date(Date.now() + (hoursAhead * 60 + minutes) * 60_000).toISOString();
export const isoIn = (days) => localIso(days * 1440).slice(0, 10);
export const clockIn = (minutes) => localIso(minutes).slice(11, 16);

const QUIET_WORKBENCH = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'window.commandCenter': false,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'extensions.ignoreRecommendations': true,
  'daybook.clock': '24',
  'daybook.alarms.sound': 'off',
};

/**
 * `untouched` leaves all of Daybook's and the editor's settings as a new user has them. `builtIns` names the only
 * built-in extensions to load. `variables` are the server's.
 */
export async function startWorkbench({ install = true, trust = false, untouched = false, builtIns, variables } = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'daybook-test-')));
  const data = new Folder(join(scratch, 'server'));
  const home = new Folder(join(scratch, 'home'));
  const usual = untouched ? {} : QUIET_WORKBENCH;
  const configure = (settings = {}) => data.write('data/User/settings.json', { ...usual, ...settings });
  configure();
  // VS Code takes its environment from a login shell, whose system profile may reset PATH.
  home.write('.profile', 'PATH="$HOME/bin:$PATH"\n');
  if (install) installExtension(data.path, vsix);
  const flags = ['--without-connection-token', ...(trust ? [] : ['--disable-workspace-trust'])];
  if (builtIns) flags.push(...onlyBuiltIns(join(scratch, 'built-in'), builtIns));
  const environment = {
    TZ: ZONE,
    HOME: home.path,
    XDG_STATE_HOME: '',
    PATH: join(home.path, 'bin') + delimiter + process.env.PATH,
    ...variables?.(home),
  };
  const server = await startServer(data.path, { flags, env: environment });
  const context = await launchBrowser(join(scratch, 'browser'), {
    viewport: { width: 1400, height: 900 },
    timezoneId: ZONE,
    locale: 'en-US',
  });
  const browser = context.browser();
  // Closing the last tab would end the browser.
  const [blankTab] = context.pages();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  context.setDefaultTimeout(TIMEOUT_MS);
  const address = `http://localhost:${server.url.port}/`;
  let folders = 0;

  return {
    address,
    context,
    data,
    home,
    environment,
    configure,
    folder(files = {}) {
      const folder = new Folder(join(scratch, `folder${++folders}`, 'planner'));
      for (const [name, content] of Object.entries(files)) folder.write(name, content);
      return folder;
    },
    /** Opens a window on a folder, or an empty one, perhaps in another zone than the server's. */
    async open(folder, timezoneId) {
      const page = await (timezoneId ? browser.newPage({ timezoneId }) : context.newPage());
      await page.addInitScript(repeatLostHandshake);
      await page.goto(folder ? `${address}?folder=${encodeURIComponent(folder.path)}` : `${address}?ew=true`);
      const window = new Window(page);
      await window.ready();
      return window;
    },
    /** Leaves each page first, which tells the server to end that window's extension host. */
    async closeWindows() {
      const pages = browser.contexts().flatMap((each) => each.pages());
      for (const page of pages.filter((each) => each !== blankTab)) {
        page.on('dialog', (dialog) => dialog.accept());
        await page.goto('about:blank');
        await page.close();
      }
    },
    async stop() {
      await context.close();
      server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
