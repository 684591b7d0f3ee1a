// Writes dist/: the extension, the command line, the pages, and the libraries that load on first use.
import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureDependencies, root } from './lib/project.mjs';

ensureDependencies();
const { build } = await import('esbuild');
const { writeNotices } = await import('./lib/notices.mjs');

/** Large, and needed by few users or only after a command, so each is a file of its own. */
const LAZY_LIBRARIES = {
  'date-holidays': 'holidays',
  'chrono-node/en': 'chrono',
  'ical.js': 'ical',
  'windows-iana': 'windows-zones',
  tsdav: 'dav',
  'astronomy-engine': 'astronomy',
  'city-timezones': 'cities',
  pdfkit: 'pdf',
  rrule: 'rrule',
  'markdown-it': 'markdown',
};

/** Code that cannot wait for an import uses these, so they load when one of their names is first read. */
const LOADED_ON_TOUCH = { rrule: ['RRule', 'Weekday'], 'markdown-it': ['default'] };

const lazyLibraries = {
  name: 'lazy-libraries',
  setup(bundler) {
    const fileOf = (name) => `./lib/${LAZY_LIBRARIES[name]}.js`;
    bundler.onResolve({ filter: new RegExp(`^(${Object.keys(LAZY_LIBRARIES).join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'lazy',
    }));
    bundler.onResolve({ filter: /^\.\/lib\//, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const library = `require(${JSON.stringify(fileOf(path))})`;
      const getters = LOADED_ON_TOUCH[path]?.map((name) => `get ${name}() { return ${library}.${name}; }`);
      return { contents: `module.exports = ${getters ? `{ __esModule: true, ${getters} }` : library};` };
    });
  },
};

const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};
const forNode = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'], outdir: 'dist' };
// A CommonJS bundle has no import.meta, by which these would look for their data files.
const withoutImportMeta = { alias: { pdfkit: './node_modules/pdfkit/js/pdfkit.js' }, conditions: ['browser'] };

const program = (name, options) =>
  build({ ...forNode, entryPoints: { [name]: `src/${name}/main.ts` }, plugins: [lazyLibraries], ...options });

rmSync(join(root, 'dist'), { recursive: true, force: true });
const results = await Promise.all([
  program('extension', { external: ['vscode'] }),
  program('cli', { banner: { js: '#!/usr/bin/env node' } }),
  ...Object.entries(LAZY_LIBRARIES).map(([name, file]) =>
    build({ ...forNode, entryPoints: [{ in: name, out: `lib/${file}` }], ...(name === 'pdfkit' && withoutImportMeta) }),
  ),
  build({
    ...common,
    entryPoints: ['src/webview/calendar.tsx', 'src/webview/navigator.tsx', 'src/webview/gantt.tsx'],
    outdir: 'dist/webview',
    target: ['chrome120', 'firefox121', 'safari17'],
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
]);
const fonts = ['', '-Bold'].map((style) => `node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`);
for (const font of fonts) cpSync(join(root, font), join(root, 'dist', 'fonts', basename(font)));
writeNotices([...fonts, ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs))]);
