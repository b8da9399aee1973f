import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { report } from './read.js';

async function reportOn(dependencies) {
  const manifests = dependencies.map(([name, names]) => [`modules/${name}/module.json`, { dependencies: names }]);
  return await report(createProject(Object.fromEntries(manifests)));
}

const linksOf = ({ arrows }) => arrows.map(({ from, to }) => `${from} ${to}`).sort();

test('a module stands left of its dependencies, without the arrows that others imply', async () => {
  const { data } = await reportOn([
    ['constructor', []],
    ['left', ['constructor']],
    ['right', ['constructor']],
    ['top', ['left', 'right', 'constructor']],
    ['alone', []],
  ]);
  expect(linksOf(data.graph)).toEqual(['left constructor', 'right constructor', 'top left', 'top right']);
  const boxes = new Map(data.graph.boxes.map((box) => [box.name, box]));
  for (const { from, to } of data.graph.arrows)
    expect(boxes.get(from).x + boxes.get(from).width).toBeLessThan(boxes.get(to).x);
  expect(Math.abs(boxes.get('left').y - boxes.get('right').y)).toBeGreaterThan(boxes.get('left').height);
  expect(boxes.has('alone')).toBe(false);
  const top = data.modules.find(({ name }) => name === 'top');
  expect(linksOf(top.neighbours)).toEqual(['top constructor', 'top left', 'top right']);
});

test('a chain too long for the layout does not cost the report', async () => {
  const { status, data } = await reportOn(
    Array.from({ length: 2000 }, (_, at) => [`m${at}`, at > 0 ? [`m${at - 1}`] : []]),
  );
  expect(status).toBe(0);
  expect(linksOf(data.modules[1].neighbours)).toEqual(['m1 m0', 'm2 m1']);
});
