// In a project of some size an edit changes few results, and those are stored apart from the rest.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { age, contentsOf } from './support.js';

const CACHE = 'node_modules/.cache/hookc';
const COUNT = 80;

/** Each module declares two hooks, and implements those of the modules in `others`. */
function moduleFile(number, others = [number + 1], lead = '') {
  const lines = ['open', 'shut'].flatMap((verb) => [
    `/** Runs to ${verb} number ${number}. */`,
    `export const ${verb}${number} = defineHook<() => void>();`,
    ...others.map((other) => `export function m${number}_${verb}${other % COUNT}() {}`),
  ]);
  return { [`modules/m${number}/index.ts`]: `${lead}import { defineHook } from 'hookc';\n${lines.join('\n')}\n` };
}

async function build(project, ...flags) {
  await age(project);
  const { status, stderr } = await project.command('build', ...flags);
  expect(status, stderr).toBe(0);
  return contentsOf(project.path('hooks.gen'));
}

async function warm() {
  const project = createProject(Object.assign({}, ...Array.from({ length: COUNT }, (_, at) => moduleFile(at))));
  await build(project);
  const store = readdirSync(project.path(CACHE)).find((name) => name.endsWith('.results'));
  return { project, store: project.path(`${CACHE}/${store}`) };
}

/** A build with no cache leaves alone the files that are right, so the next warm one finds them as it left them. */
async function expectCleanOutput(project) {
  expect(await build(project)).toEqual(await build(project, '--no-cache'));
}

test('edit after edit gives the clean output, and only some of them rewrite all results', async () => {
  const { project, store } = await warm();
  const states = [readFileSync(store, 'utf8')];
  for (let step = 0; step < 8; step++) {
    const number = step * 9;
    project.write(step % 2 ? moduleFile(number, undefined, '\n') : moduleFile(number, [number + 1, number + 40]));
    await expectCleanOutput(project);
    states.push(readFileSync(store, 'utf8'));
  }
  expect(states[1]).toBe(states[0]);
  expect(states.at(-1)).not.toBe(states[0]);
});

test('an edit of more than a thousand files at once reaches them all', async () => {
  const numbers = Array.from({ length: 1100 }, (_, at) => at);
  const files = (hook) =>
    Object.fromEntries(numbers.map((at) => [`modules/m${at}/index.ts`, `export function m${at}_${hook}() {}`]));
  const project = createProject(files('open'));
  await build(project);
  project.write(files('shut'));
  await age(project);
  const { hooks } = (await project.compile()).manifest;
  expect(hooks.map(({ name, implementations }) => [name, implementations.length])).toEqual([['shut', 1100]]);
});

test('each edit of a file that a new import has led to is seen', async () => {
  const { project } = await warm();
  const marked = "import { implement } from 'hookc';\nimport { NAME } from '../../name.js';\n";
  project.write({ 'modules/m7/more.ts': `${marked}export const more = implement(NAME, () => {});` });
  for (const name of ['open20', 'shut30', 'open40']) {
    project.write({ 'name.ts': `export const NAME = '${name}';` });
    const files = await build(project);
    expect(Object.keys(files).filter((path) => /^hooks\b/.test(path) && files[path].includes('m7/more'))).toEqual([
      join('hooks', `${name}.ts`),
    ]);
  }
});

test('lost results are stored again though no file has changed', async () => {
  const { project, store } = await warm();
  rmSync(store);
  await project.compile();
  expect(existsSync(store)).toBe(true);
});

test.each([
  ['are lost', (store) => rmSync(store)],
  ['are those of an earlier build', (store, earlier) => writeFileSync(store, earlier)],
])('the output is clean though the results %s', async (_, damage) => {
  const { project, store } = await warm();
  const earlier = readFileSync(store);
  project.remove(CACHE);
  project.write(moduleFile(3, [20]));
  await build(project);
  damage(store, earlier);
  project.write(moduleFile(5, [30]));
  await expectCleanOutput(project);
});
