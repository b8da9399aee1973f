import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { bin, createProject, problemsOf } from '../support/project.js';

const api = (options = '') => `import { defineHook } from 'hookc';\nexport const cron = defineHook({ ${options} });`;
const APPLICATION = { 'modules/system/api.ts': api(), 'modules/blog/index.ts': 'export function blog_cron() {}' };
const MORE = { 'modules/user/index.ts': 'export function user_cron() {}' };

/** Path → text, of all files in the generated folder. */
function outputOf(project) {
  const out = project.path('hooks.gen');
  const files = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(out, path), readFileSync(path, 'utf8')]));
}

async function built(...files) {
  const project = createProject(Object.assign({}, APPLICATION, ...files));
  expect((await project.compile()).diagnostics).toEqual([]);
  return project;
}

test('only what changed is written, and by renaming', async () => {
  const project = await built();
  const inodes = () =>
    Object.keys(outputOf(project)).map((path) => [path, statSync(project.path(`hooks.gen/${path}`)).ino]);
  const before = Object.fromEntries(inodes());
  expect((await project.compile()).changed).toEqual([]);
  expect(Object.fromEntries(inodes())).toEqual(before);

  project.write(MORE);
  const { changed } = await project.compile();
  const replaced = inodes().filter(([path, inode]) => before[path] !== inode);
  expect(replaced.map(([path]) => path).sort()).toEqual(changed.sort());
  expect(changed).toContain('hooks/cron.ts');
  expect(changed).not.toContain('state.ts');
});

test('a failed build leaves the last good output', async () => {
  const project = await built();
  const before = outputOf(project);
  project.write({ ...MORE, 'modules/blog/index.ts': 'export function blog_cron( {' });
  expect((await project.compile()).ok).toBe(false);
  expect(outputOf(project)).toEqual(before);
});

test('generated files that were edited or removed come back', async () => {
  const project = await built();
  const before = outputOf(project);
  project.write({ 'hooks.gen/index.ts': `${before['index.ts']}\n// edited` });
  project.remove('hooks.gen/state.ts');
  await project.compile();
  expect(outputOf(project)).toEqual(before);
});

describe("a user's file", () => {
  test.each([
    ['index.ts', 'export const mine = 1;'],
    ['manifest.json', '{ "name": "My web application" }'],
    ['registry.ts/notes.txt', 'A folder with a generated name.', 'registry.ts'],
    ['groups', 'A file with the name of a generated folder.'],
  ])('in the way at %s is named, and nothing is written', async (path, text, named = path) => {
    const project = createProject({
      ...APPLICATION,
      'modules/system/api.ts': api("group: 'admin'"),
      [`hooks.gen/${path}`]: text,
    });
    expect(problemsOf(await project.compile())).toEqual([`file-in-the-way hooks.gen/${named}:1:1`]);
    expect(outputOf(project)).toEqual({ [path]: text });
    expect(readdirSync(project.path('hooks.gen'))).toEqual([named]);
  });

  test('in place of the folder is named', async () => {
    const project = createProject({ ...APPLICATION, made: 'mine' });
    expect(problemsOf(await project.compile({ out: 'made/hooks' }))).toEqual(['file-in-the-way made:1:1']);
    expect(project.read('made')).toBe('mine');
  });

  test('behind a link is not written to', async () => {
    const project = createProject(APPLICATION);
    mkdirSync(project.path('hooks.gen'));
    symlinkSync(project.path('not-there-yet.ts'), project.path('hooks.gen/index.ts'));
    expect(problemsOf(await project.compile())).toEqual(['file-in-the-way hooks.gen/index.ts:1:1']);
  });

  test("in a module's folder is not hidden by pointing out at it", async () => {
    const { diagnostics } = await createProject(APPLICATION).compile({ out: 'modules/blog' });
    expect(diagnostics.map(({ code }) => code)).toContain('invalid-out');
  });

  test('stays while stale generated files go', async () => {
    const project = await built({ 'modules/system/api.ts': api("group: 'admin'") });
    const own = {
      'notes.ts': '// Mine.',
      'copy.ts': project.read('hooks.gen/index.ts'),
      'groups/mine.ts': '',
      '.draft.tmp': '',
    };
    expect(outputOf(project)).toHaveProperty(['groups/admin.ts']);
    for (const [path, text] of Object.entries(own)) project.write({ [`hooks.gen/${path}`]: text });
    project.write(APPLICATION);
    expect((await project.compile()).changed).toContain('groups/admin.ts');
    // A package.json beside the user's files would speak for them too, so it stands in hookc's own folders.
    const { 'package.json': _, ...usual } = outputOf(await built());
    const inner = expect.stringContaining('"sideEffects": false');
    expect(outputOf(project)).toEqual({
      ...usual,
      ...own,
      'hooks/package.json': inner,
      'registry/package.json': inner,
    });
  });
});

test('JavaScript output goes when a project turns to TypeScript', async () => {
  const project = createProject({
    'package.json': { type: 'commonjs' },
    'modules/system/api.mjs': api("group: 'admin'"),
  });
  await project.compile();
  expect(outputOf(project)).toHaveProperty(['index.js']);
  project.remove('modules/system/api.mjs');
  project.write({ ...APPLICATION, 'package.json': { type: 'module' } });
  await project.compile();
  const listing = (each) => readdirSync(each.path('hooks.gen'), { recursive: true }).sort();
  expect(listing(project)).toEqual(listing(await built()));
});

describe('an interrupted build', () => {
  /** Runs a build in which the second call of a file system function on the generated folder does this instead. */
  function buildWith(project, name, replacement) {
    project.write({
      'interrupt.cjs': `
        const fs = require('node:fs');
        const original = fs.${name};
        let calls = 0;
        fs.${name} = (path, second) => {
          if (!path.includes('hooks.gen') || ++calls !== 2) return original(path, second);
          ${replacement}
        };
        require('node:module').syncBuiltinESMExports();`,
    });
    return project.node('--require', './interrupt.cjs', bin, 'build', '--json');
  }
  const withoutTemporary = (output) => Object.entries(output).filter(([path]) => !path.endsWith('.tmp'));
  const KILL = "process.kill(process.pid, 'SIGKILL');";

  test.each([
    ['writes', 'writeFileSync', `original(path, second.slice(0, 20)); ${KILL}`],
    ['renames', 'renameSync', KILL],
  ])('killed while it %s leaves whole files, and the next build is right', async (_, name, replacement) => {
    const project = await built();
    const [before, after] = [outputOf(project), outputOf(await built(MORE))];
    project.write(MORE);
    expect(buildWith(project, name, replacement).signal).toBe('SIGKILL');
    expect(outputOf(project)).not.toEqual(before);
    for (const [path, text] of withoutTemporary(outputOf(project))) expect(text).toBeOneOf([before[path], after[path]]);
    expect((await project.compile()).ok).toBe(true);
    expect(outputOf(project)).toEqual(after);
  });

  test('on a full disk changes nothing', async () => {
    const project = await built();
    const before = outputOf(project);
    project.write(MORE);
    const { stdout } = buildWith(
      project,
      'writeFileSync',
      "original(path, ''); throw new Error('ENOSPC: no space left on device, write');",
    );
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: 'write-failed', message: expect.stringContaining('no space left') },
    ]);
    expect(outputOf(project)).toEqual(before);
  });

  test("leaves a running build's temporary file alone, unless it is old", async () => {
    const [fresh, old] = ['fresh', 'old'].map((name) => `.index.ts.hookc-${process.pid}-${name}.tmp`);
    const project = createProject({ ...APPLICATION, [`hooks.gen/${fresh}`]: '', [`hooks.gen/${old}`]: '' });
    utimesSync(project.path(`hooks.gen/${old}`), 0, 0);
    await project.compile();
    expect(Object.keys(outputOf(project)).filter((path) => path.endsWith('.tmp'))).toEqual([fresh]);
  });

  test('removes a folder that a killed build was filling', async () => {
    const folder = `.hooks.hookc-${process.pid}-old.tmp`;
    const project = createProject({ ...APPLICATION, [`hooks.gen/${folder}/cron.ts`]: '' });
    utimesSync(project.path(`hooks.gen/${folder}`), 0, 0);
    await project.compile();
    expect(readdirSync(project.path('hooks.gen'))).not.toContain(folder);
  });
});

describe.skipIf(process.platform === 'win32')('without permission', () => {
  /** Root may do anything, so it becomes `nobody`: after a first compile, since the checkout may be closed to that user. */
  function compileUnprivileged(project) {
    chmodSync(project.root, 0o755);
    const script = `
      import { compile } from 'hookc/compiler';
      await compile({ write: false, cache: false });
      if (process.getuid() === 0) process.setuid(65534);
      console.log(JSON.stringify(await compile({ cache: false })));`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      cwd: project.root,
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    return problemsOf(JSON.parse(stdout));
  }

  test('a read-only folder is fine while it is up to date, then an error, and the next build is right', async () => {
    const project = await built();
    const before = outputOf(project);
    chmodSync(project.path('hooks.gen'), 0o555);
    try {
      expect(compileUnprivileged(project)).toEqual([]);
      project.write(MORE);
      expect(compileUnprivileged(project)).toEqual(['write-failed hooks.gen:1:1']);
      expect(outputOf(project)).toEqual(before);
    } finally {
      chmodSync(project.path('hooks.gen'), 0o755);
    }
    await project.compile();
    expect(outputOf(project)).toEqual(outputOf(await built(MORE)));
  });

  test('a source file that cannot be read is an error', async () => {
    const project = await built();
    chmodSync(project.path('modules/blog/index.ts'), 0);
    expect(compileUnprivileged(project)).toEqual(['unreadable-file modules/blog/index.ts:1:1']);
  });
});

test('builds that write at once all succeed, and a reader never sees half a file', async () => {
  const project = await built(MORE, { 'modules/extra/api.ts': api("group: 'admin'").replace('cron', 'menu') });
  const choices = [[], ['user'], ['blog']];
  const whole = new Set();
  for (const disable of choices) {
    await project.compile({ disable });
    whole.add(project.read('hooks.gen/registry/by-name.ts'));
  }
  const script = (disable) => `
    import { compile } from 'hookc/compiler';
    for (let round = 0; round < 40; round++) {
      const { diagnostics } = await compile({ disable: round % 2 ? ${JSON.stringify(disable)} : [] });
      if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));
    }`;
  const seen = new Set();
  const reader = setInterval(() => seen.add(project.read('hooks.gen/registry/by-name.ts')), 1);
  const build = (disable) =>
    promisify(execFile)(process.execPath, ['--input-type=module', '-e', script(disable)], { cwd: project.root });
  await Promise.all(choices.slice(1).map(build)).finally(() => clearInterval(reader));
  expect([...seen].filter((text) => !whole.has(text))).toEqual([]);

  await project.compile();
  const fresh = await built(MORE, { 'modules/extra/api.ts': project.read('modules/extra/api.ts') });
  expect(outputOf(project)).toEqual(outputOf(fresh));
});
