import js from '@eslint/js';
import jest from 'eslint-plugin-jest';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Bottom to top. A folder imports only from the rows above its own in this list.
const LAYERS = [
  ['errors'],
  ['units', 'countries', 'store', 'tables', 'schema'],
  ['rules', 'mail', 'accounts', 'pdf', 'templates'],
  ['catalog'],
  ['application', 'reference'],
  ['pricing'],
  ['edition'],
  ['sizing'],
  ['quoting', 'cad'],
  ['publishing', 'documents'],
  ['importing'],
  ['service'],
  ['web'],
  ['cli'],
];

const layering = LAYERS.flatMap((layer, level) =>
  layer.map((folder) => {
    const forbidden = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder);
    const pattern = { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `src/${folder} lies below that folder.` };
    return { files: [`src/${folder}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'coverage', 'quotes'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  { ignores: ['public/**'], languageOptions: { globals: globals.node } },
  { files: ['public/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  ...layering,
  {
    files: ['test/**/*.ts'],
    extends: [tseslint.configs.recommended, jest.configs['flat/recommended']],
    languageOptions: { globals: globals.browser },
    rules: { 'jest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*', '**.expect'] }] },
  },
);
