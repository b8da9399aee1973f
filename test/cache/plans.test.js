// A build from the cache plans only the hooks that an edit reaches. The project has enough of them for most to be
// left alone, and each edit changes what is said of some other module's code.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { age, contentsOf } from './support.js';

const COUNT = 24;

/** What m1 may add to its file. */
const FIRST = {
  'an implementation': 'export function m1_open9() {}',
  'a typo': "export const typo = implement('writte12', () => {});",
  'a doubtful constant': "export const m1_gather = JSON.parse('1');",
  'a variant': 'export function m1_form2_login_alter() {}',
  'a use of a deprecated hook': 'export function m1_old() {}',
  'a rule': "export const late = implement('write0', () => {}, { after: 'm2:early' });",
  'an import cycle': "import { open9 } from '#hooks';\nexport const fire = () => open9();",
};
/** What m2 may, and most of it changes what is said of those. */
const SECOND = {
  'a line more': '',
  'an undeclared hook': 'export function m2_gather() {}',
  'a hook for the pattern': 'export const extra = defineHook<() => void>();',
  'a deprecated hook': "export const old = defineHook<() => void>({ deprecated: 'No more.' });",
  'a target': "export const early = implement('write0', () => {});",
};
/** What m3 may. In m1 these would be checked again for the sake of its other code. */
const THIRD = {
  'a pattern': 'export const all = implement(/^(?:extra|shut7$)/, function* () {});',
  'a bare target': "export const bare = implement('write0', () => {}, { before: 'early' });",
};
/** These fail the build, so each is taken back at once. */
const FAULTS = {
  'an async implementation': 'export async function m1_read2() {}',
  'rules in a circle': `export const a = implement('read0', () => {}, { after: 'm1:b' });
    export const b = implement('read0', () => {}, { after: 'm1:a' });`,
};
const CODE = { ...FIRST, ...SECOND, ...THIRD, ...FAULTS };

function moduleFile(at, features = []) {
  const next = (at + 1) % COUNT;
  const lines = [
    "import { defineHook, implement } from 'hookc';",
    ...[...features].map((feature) => CODE[feature]),
    ...['open', 'shut', 'read', 'write'].map((verb) => `export const ${verb}${at} = defineHook<() => void>();`),
    `export const form${at} = defineHook<(form: object) => void>({ kind: 'alter', variants: 'form${at}_{id}_alter' });`,
    `export function m${at}_open${next}() {}`,
  ];
  return { [`modules/m${at}/index.ts`]: `${lines.join('\n')}\n` };
}

const plainFiles = Object.assign({}, ...Array.from({ length: COUNT }, (_, at) => moduleFile(at)));

async function outcomeOf(project, ...flags) {
  const built = await project.command('build', ...flags);
  return {
    said: (built.stderr + built.stdout).replace(/ in [\d.]+ m?s.*/, ''),
    files: contentsOf(project.path('hooks.gen')),
    // These have the hooks planned that the build has left alone.
    listed: await project.command('list', '--json', ...flags).then(({ stdout, stderr }) => stdout + stderr),
    explained: (await project.command('explain', 'form2', 'login', '--json', ...flags)).stdout,
  };
}

const STEPS = [
  ...Object.keys(FIRST).map((feature) => [1, feature]),
  ...Object.keys(SECOND).map((feature) => [2, feature]),
  ...Object.keys(THIRD).map((feature) => [3, feature]),
];

// Between them, the two orders have each feature come and go both with and without each other one.
test.each([
  ['forwards', STEPS],
  ['backwards', STEPS.toReversed()],
])('features come and go %s, and each build is a clean one', async (_, steps) => {
  const project = createProject(plainFiles);
  const present = new Map([1, 2, 3].map((at) => [at, new Set()]));
  let said = '';
  async function toggle(at, feature) {
    const features = present.get(at);
    if (!features.delete(feature)) features.add(feature);
    project.write(moduleFile(at, features));
    await age(project);
    const kept = await outcomeOf(project);
    expect(kept, `${feature} in m${at}`).toEqual(await outcomeOf(project, '--no-cache'));
    said += kept.said;
  }

  for (const step of steps) await toggle(...step);
  for (const fault of Object.keys(FAULTS)) for (let times = 0; times < 2; times++) await toggle(1, fault);
  for (const step of steps) await toggle(...step);

  const codes =
    'near-miss uncertain-function generator-implementation deprecated-hook bare-target missing-target async-on-sync-hook order-cycle';
  for (const code of codes.split(' ')) expect(said).toContain(code);
});

test('a warning goes with its cause, though an edit elsewhere has had its module read meanwhile', async () => {
  const sharing = 'export function m20_shut5() {}\n';
  const unmatched = "import { implement } from 'hookc';\nexport const none = implement(/^absent/, () => {});";
  const project = createProject({ ...plainFiles, 'modules/m20/more.ts': sharing, 'modules/m20/none.ts': unmatched });
  const warningsAfter = async (files) => {
    project.write(files);
    await age(project);
    return JSON.parse((await project.command('build', '--json')).stdout).diagnostics.map(({ code }) => code);
  };
  expect(await warningsAfter({})).toEqual(['unmatched-pattern']);
  expect(await warningsAfter({ 'modules/m3/more.ts': 'export function m3_shut5() {}' })).toEqual(['unmatched-pattern']);
  expect(await warningsAfter({ 'modules/m20/none.ts': '' })).toEqual([]);
});
