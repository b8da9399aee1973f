// The generated folder has a file for each hook, whatever the hook is called and whatever the folder held before.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, problemsOf } from '../support/project.js';

/** A project, with the folder that b611b27 generated for it. */
const EARLIER = JSON.parse(readFileSync(new URL('single-file-output.json', import.meta.url), 'utf8'));
const SOURCES = Object.fromEntries(Object.entries(EARLIER).filter(([path]) => path.startsWith('modules/')));

const listing = (project) => readdirSync(project.path('hooks.gen'), { recursive: true }).sort();

test.each([
  ['an earlier release', EARLIER, [{}]],
  ['an earlier release, by lazy output', EARLIER, [{ lazy: true }]],
  ['lazy output', SOURCES, [{ lazy: true }, {}]],
  ['the usual output, by lazy output', SOURCES, [{}, { lazy: true }]],
])('a folder of %s is replaced, and nothing of it is left', async (_, files, builds) => {
  const [used, clean] = [createProject(files), createProject(SOURCES)];
  for (const options of builds) expect(problemsOf(await used.compile(options))).toEqual([]);
  await clean.compile(builds.at(-1));
  expect(listing(used)).toEqual(listing(clean));
  expect(used.generated()).toBe(clean.generated());
});

test('names that a disk would take for one, or refuse, each get a file', async () => {
  const names = [
    'userLogin',
    'userlogin',
    'UserLogin',
    'user-login',
    'user:login',
    'user/login',
    'nul',
    'x'.repeat(300),
  ];
  const project = createProject({
    'modules/users/index.ts': `import { implement } from 'hookc';
      ${names.map((name, at) => `export const run${at} = implement('${name}', () => ${at});`).join('\n')}`,
  });
  const { registry } = await project.load();
  expect(names.map((name) => registry.invokeAll(name))).toEqual(names.map((_, at) => [at]));
  const files = listing(project).map((path) => path.toLowerCase());
  expect(new Set(files).size).toBe(files.length);
  expect(files.filter((path) => /:|\bnul\./.test(path))).toEqual([]);
});
