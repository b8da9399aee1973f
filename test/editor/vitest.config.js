import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  root: resolve(import.meta.dirname, '../..'),
  test: { ...base.test, include: ['test/editor/*.real.js'], exclude: [] },
});
