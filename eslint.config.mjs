import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { layerZones } from './scripts/lib/layers.mjs';

const NODE = { group: ['node:*', ...builtinModules.map((name) => `/${name}`)], message: 'Node is not available here.' };
const VSCODE = { group: ['vscode'], message: 'Only src/extension uses the VS Code API.' };
const forbid = (folder, ...patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const PROSE =
  ':matches(Literal[value=/^[A-Z][a-z]* /], TemplateLiteral:has(> TemplateElement[value.raw=/[a-z]{2} [a-z]{2}/]))';
const SPEAKERS =
  "[callee.name=/^(Refusal|FixableRefusal|inform|warn|ask|confirmQuietly)$/], [callee.property.name=/^(fail|warn)$/][callee.object.name!='log'], Property[key.name=/^(title|label|prompt|placeHolder)$/], JSXAttribute[name.name!='class']";
const UNTRANSLATED = {
  selector: `JSXText[value=/[a-z]{2}/], :matches(${SPEAKERS}) > ${PROSE}`,
  message: 'Tag a text that the user reads with t.',
};

const PAIRED = {
  selector:
    "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression'], AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
  message: 'Name one value a line.',
};
const CLOCK = {
  selector:
    "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
  message: 'The core has no clock: take the time as an argument.',
};
const WRITING = {
  selector: 'MemberExpression[property.name=/^(applyEdit|writeFile)$/]',
  message: 'Change a calendar through the Writer, and write any other file with writeOutput.',
};
const THROUGH_THE_HOST = {
  target: 'src/extension/{*/**,!(main).ts}',
  from: 'src/node',
  message: 'Reach the platform through the host.',
};
const IN_A_PAGE = {
  target: 'src/webview',
  from: ['src/node', 'src/host'],
  message: 'A page reaches the world through its messages.',
};

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  {
    files: ['**/*.{mjs,mts}'],
    extends: [ts.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ['**/*.mts'], rules: { 'no-undef': 'error' } },
  {
    files: ['test/**/*.mts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': [
        'error',
        { allowForKnownSafeCalls: [{ from: 'package', package: 'node:test', name: 'test' }] },
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { regexp, 'import-x': importX },
    settings: { 'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.json'] })] },
    rules: {
      eqeqeq: 'error',
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
      'max-lines': ['error', 300],
      'no-restricted-syntax': ['error', UNTRANSLATED, PAIRED],
      // The build copies what a file exports.
      'import-x/no-mutable-exports': 'error',
      'no-nested-ternary': 'error',
      'no-multi-assign': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [...layerZones(), IN_A_PAGE, THROUGH_THE_HOST] },
      ],
      // The rule for layers does not see `typeof import()`.
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-magic-numbers': [
        'error',
        {
          ignore: [-1, 0, 1, 2],
          ignoreArrayIndexes: true,
          ignoreDefaultValues: true,
          ignoreNumericLiteralTypes: true,
          ignoreTypeIndexes: true,
        },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  { files: ['src/cli/**'], rules: { 'no-restricted-syntax': ['error', PAIRED] } },
  forbid('core', NODE, VSCODE),
  forbid('host', NODE, VSCODE),
  forbid('protocol', NODE, VSCODE),
  forbid('node', VSCODE),
  forbid('cli', VSCODE),
  {
    files: ['src/extension/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [NODE] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'fetch', 'require', '__dirname'],
    },
  },
  {
    files: ['src/extension/{features,shared,planner}/**'],
    rules: { 'no-restricted-syntax': ['error', UNTRANSLATED, PAIRED, WRITING] },
  },
  forbid('webview', NODE, VSCODE),
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'window',
        'document',
        'fetch',
        'setTimeout',
        'setInterval',
      ],
      'no-restricted-syntax': ['error', UNTRANSLATED, PAIRED, CLOCK],
    },
  },
);
