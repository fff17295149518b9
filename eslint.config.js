import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'e2e/**'];

const forbidImports = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  { files: ['workers/**'], rules: forbidImports(['**/app/**'], 'Imports run app -> workers -> solver-core.') },
  {
    files: ['workers/service/**'],
    rules: forbidImports(['**/app/**', '**/client/**'], 'The worker imports nothing of the page.'),
  },
  {
    files: ['app/**', 'workers/*.ts', 'workers/client/**'],
    ignores: TESTS,
    rules: {
      // `import { type A }` would still load the module.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/service/[^?]*$',
              allowTypeImports: true,
              message: 'The page imports only types from the worker.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['solver-core/**'],
    ignores: [...TESTS, 'solver-core/bench/**', 'solver-core/testing/**'],
    rules: {
      ...forbidImports(['**/app/**', '**/workers/**', 'node:*', 'react', 'react-dom'], 'solver-core stands alone.'),
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'],
    },
  },
);
