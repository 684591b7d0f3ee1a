// Writes dist/: the extension, its worker, the command line, the pages, and the libraries that load on first use.
// With --debug, nothing is minified and each file has a source map.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { ensureDependencies, root } from './lib/project.mjs';

ensureDependencies();
const { build, transform } = await import('esbuild');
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
  turndown: 'html',
  'postal-mime': 'mail',
  fflate: 'zip',
};

/** Code that cannot wait for an import uses these, so they load when one of their names is first read. */
const LOADED_ON_TOUCH = {
  'windows-iana': ['IANA_ALIAS_MAP', 'WINDOWS_TO_IANA_MAP'],
  rrule: ['RRule', 'Weekday'],
  'markdown-it': ['default'],
  turndown: ['default'],
};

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

const isDebug = process.argv.includes('--debug');
const readability = { minify: !isDebug, sourcemap: isDebug && 'inline' };

const common = {
  absWorkingDir: root,
  bundle: true,
  ...readability,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};
const forNode = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'], outdir: 'dist' };
// A CommonJS bundle has no import.meta, by which these would look for their data files.
const withoutImportMeta = { alias: { pdfkit: './node_modules/pdfkit/js/pdfkit.js' }, conditions: ['browser'] };

/** esbuild copies the whole API for each file that imports it, which takes longer than the rest of activation. */
const oneVscode = {
  name: 'one-vscode',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'api' ? { path, external: true } : { path, namespace: 'api' },
    );
    bundler.onLoad({ filter: /./, namespace: 'api' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** With every later part made to depend on `main`, all that is needed at the start stays in one file, not in dozens. */
const afterMain = (main) => ({
  name: 'after-main',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import'
        ? { path: relative(root, join(resolveDir, path)).replaceAll('\\', '/'), namespace: 'later' }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'later' }, ({ path }) => ({
      contents: `import './${main}'; export * from './${path}';`,
      resolveDir: root,
    }));
  },
});

/** A getter for each export would slow every loop that spans two files. So no export may be assigned to. */
const PLAIN_EXPORTS = "module.exports=Object.defineProperty({...module.exports},'__esModule',{value:true});";

/** What `import()` names becomes a file of its own. esbuild splits only ES modules, so each is then made CommonJS. */
async function program(name, { core = 'main', banner = '' }) {
  const plugins = [lazyLibraries, oneVscode, afterMain(`src/${name}/${core}.ts`)];
  const parts = { chunkNames: `${name}-[hash]`, format: 'esm', splitting: true, write: false };
  const result = await build({ ...forNode, ...parts, entryPoints: { [name]: `src/${name}/main.ts` }, plugins });
  for (const { path, text } of result.outputFiles) {
    const asCommonJs = { format: 'cjs', supported: { 'dynamic-import': false }, footer: PLAIN_EXPORTS };
    const { code } = await transform(text, { ...readability, ...asCommonJs });
    const head = basename(path) === `${name}.js` ? banner : '';
    writeFileSync(path, `${head}"use strict";${code}`, { mode: head ? 0o755 : 0o644 });
  }
  return result;
}

rmSync(join(root, 'dist'), { recursive: true, force: true });
mkdirSync(join(root, 'dist'));
const results = await Promise.all([
  program('extension', { core: 'start' }),
  program('cli', { banner: '#!/usr/bin/env node\n' }),
  program('worker', {}),
  ...Object.entries(LAZY_LIBRARIES).map(([name, file]) =>
    build({ ...forNode, entryPoints: [{ in: name, out: `lib/${file}` }], ...(name === 'pdfkit' && withoutImportMeta) }),
  ),
  build({
    ...common,
    entryPoints: ['calendar', 'navigator', 'gantt'].map((page) => ({ in: `src/webview/${page}/main.tsx`, out: page })),
    outdir: 'dist/webview',
    target: ['chrome120', 'firefox121', 'safari17'],
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
]);
const fonts = ['', '-Bold'].map((style) => `node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`);
for (const font of fonts) cpSync(join(root, font), join(root, 'dist', 'fonts', basename(font)));
writeNotices([...fonts, ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs))]);
