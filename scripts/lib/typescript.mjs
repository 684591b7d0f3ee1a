import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from './project.mjs';

/** The scripts' own modules find the project by their place in it, so they stay where they are. */
const scriptsStayPut = {
  name: 'scripts-stay-put',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.mjs$/ }, ({ path, importer }) =>
      importer.includes('node_modules')
        ? undefined
        : { path: pathToFileURL(resolve(dirname(importer), path)).href, external: true },
    );
  },
};

/** Bundles tests or scripts written in TypeScript, as the product is bundled, and returns the files for Node to run. */
export async function compile(files) {
  const outdir = join(root, 'node_modules', '.cache', 'daybook');
  const names = files.map((file) => `${basename(dirname(file))}-${basename(file, '.mts')}`);
  await build({
    absWorkingDir: root,
    entryPoints: files.map((file, index) => ({ in: file, out: names[index] })),
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    sourcemap: 'inline',
    external: [
      '@vscode/test-electron',
      'axe-core',
      'esbuild',
      'fast-check',
      'typescript',
      'vscode-oniguruma',
      'vscode-textmate',
    ],
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    plugins: [scriptsStayPut],
    logLevel: 'warning',
  });
  return names.map((name) => join(outdir, `${name}.mjs`));
}
