import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const NODE = { group: ['node:*', ...builtinModules.map((name) => `/${name}`)], message: 'Node is not available here.' };
const VSCODE = { group: ['vscode'], message: 'Only src/extension uses the VS Code API.' };
const layers = (...names) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message: 'Imports point toward core.' });
const forbid = (folder, ...patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  {
    files: ['**/*.{mjs,mts}'],
    extends: [ts.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { regexp },
    rules: {
      eqeqeq: 'error',
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
      'max-lines': ['error', 300],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  forbid('core', NODE, VSCODE, layers('extension', 'webview', 'cli', 'node', 'protocol', 'plan-protocol')),
  forbid('node', VSCODE, layers('extension', 'webview', 'cli')),
  forbid('cli', VSCODE, layers('extension', 'webview')),
  forbid('extension', layers('webview', 'cli')),
  forbid('webview', NODE, VSCODE, layers('extension', 'cli', 'node')),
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
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: 'The core has no clock: take the time as an argument.',
        },
      ],
    },
  },
);
