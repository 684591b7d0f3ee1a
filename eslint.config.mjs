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

const PROSE =
  ':matches(Literal[value=/^[A-Z][a-z]* /], TemplateLiteral:has(> TemplateElement[value.raw=/[a-z]{2} [a-z]{2}/]))';
const SPEAKERS =
  "[callee.name=/^(Refusal|FixableRefusal|inform|warn|ask|confirmQuietly)$/], [callee.property.name=/^(fail|warn)$/][callee.object.name!='log'], Property[key.name=/^(title|label|prompt|placeHolder)$/], JSXAttribute[name.name!='class']";
const UNTRANSLATED = {
  selector: `JSXText[value=/[a-z]{2}/], :matches(${SPEAKERS}) > ${PROSE}`,
  message: 'Tag a text that the user reads with t.',
};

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
      'no-restricted-syntax': ['error', UNTRANSLATED],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: false }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['src/cli/**'], rules: { 'no-restricted-syntax': 'off' } },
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
        UNTRANSLATED,
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: 'The core has no clock: take the time as an argument.',
        },
      ],
    },
  },
);
