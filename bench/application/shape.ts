import assert from 'node:assert/strict';
import type { Application } from './model.js';

/** The size of the application at scale 1, which is that of Drupal core. */
export const shape = { modules: 83, hooks: 488, implementations: 853, methods: 640, busiest: 74 };

/** How many hooks have how many implementations: a few busy ones, and a long tail. */
// prettier-ignore
const hooksBySize: [size: number, hooks: number][] = [
  [74, 1], [31, 1], [22, 1], [17, 1], [14, 1], [12, 1], [9, 2], [7, 3], [6, 4], [5, 6], [4, 9], [3, 22], [2, 52], [1, 384],
];

/** The number of implementations of each hook. */
export function hookSizes(scale: number): number[] {
  return hooksBySize.flatMap(([size, hooks]) => Array<number>(hooks * scale).fill(size));
}

/** Throws unless the application has the shape that the published figures claim. */
export function assertShape({ modules, hooks }: Application, scale: number): void {
  const implementations = hooks.flatMap((hook) => hook.implementations);
  const sizes = hooks.map((hook) => hook.implementations.length).sort((left, right) => left - right);
  assert.equal(modules.length, shape.modules * scale);
  assert.equal(hooks.length, shape.hooks * scale);
  assert.equal(implementations.length, shape.implementations * scale);
  assert.equal(implementations.filter(({ className }) => className).length, shape.methods * scale);
  assert.equal(sizes[Math.ceil(sizes.length * 0.5)], 1, 'half the hooks or more have one implementation');
  assert.ok(sizes[Math.ceil(sizes.length * 0.9)]! <= 3, 'nine hooks in ten have at most three implementations');
  assert.equal(sizes.at(-1), shape.busiest);
}
