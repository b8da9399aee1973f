// What `npm run test:windows` runs: the tests of Windows itself, and those of the rest that handle paths and files.
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

const include = [
  'test/windows/*.windows.js',
  'test/bundlers/build.test.js',
  'test/bundlers/loaders.test.js',
  'test/loading/{bundles,folder,lazy,vite}.test.js',
  'test/modules/resolution.test.js',
  'test/output/held-files.test.js',
  'test/watch/lost-events.test.js',
];

export default defineConfig({ root: resolve(import.meta.dirname, '../..'), test: { ...base.test, include } });
