import { watch } from 'hookc/compiler';
import { expect, onTestFinished } from 'vitest';
import { shop } from '../bundlers/shop.js';
import { createProject, orderOf, problemsOf } from '../support/project.js';
import { until } from './until.js';

export const COUPON = 'coupon:coupon_label';
export const TAX = 'tax:Hooks.run';
export const implementing = (module, name = 'label') => `export function ${module}_${name}() {}\n`;

export async function startWatching(project, options, onResult) {
  const results = [];
  const watcher = await watch({ root: project.root, ...options }, (result) => {
    results.push(result);
    onResult?.(result);
  });
  onTestFinished(() => watcher.close());
  const runs = (...ids) =>
    until(() => {
      expect(problemsOf(results.at(-1))).toEqual([]);
      expect(orderOf(results.at(-1)).label).toEqual(ids);
    });
  const fails = (code) => until(() => expect(problemsOf(results.at(-1)).join()).toContain(code));
  return { ...project, ...watcher, results, runs, fails };
}

export const watchShop = (files, options) => startWatching(createProject({ ...shop, ...files }), options);
