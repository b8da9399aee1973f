// Firing a hook from a file does not change what other files see as they load: an emitter says what they should see.
import { pathToFileURL } from 'node:url';
import hookc from 'hookc/vite';
import { createServer } from 'vite';
import { describe, expect, test } from 'vitest';
import { drivers } from '../bundlers/drivers.js';
import { createProject } from '../support/project.js';
import { emitterOf, filesOf, samplePrograms } from './programs.js';

const RUNS = Number(process.env.HOOKC_PROGRAMS ?? 40);
const open = (project, file) => import(pathToFileURL(project.path(file)).href);

const programs = [];
for (const program of samplePrograms(RUNS, 11)) {
  const { files, entry } = filesOf(program);
  const project = createProject({ ...files, ...emitterOf(program) });
  const { report } = await open(project, entry);
  await open(project, 'listeners.js');
  programs.push({ ...program, files, entry, expected: await report() });
}

/** Holds what `run` gives for a fresh copy of each program to what the emitter gave. */
async function expectEach(some, run) {
  for (const { files, entry, expected } of some)
    expect(await run(createProject(files), entry), JSON.stringify({ entry, files }, undefined, 2)).toEqual(expected);
}

describe('a program gives the values that it gives with an emitter', () => {
  test.each([
    ['split', true],
    ['in one file', false],
  ])('under esbuild, %s', (_, splitting) =>
    expectEach(programs, async (project, entry) => {
      const { file, warnings } = await project.bundle(undefined, { entryPoints: { main: entry }, splitting });
      expect(warnings).toEqual([]);
      return (await import(pathToFileURL(file).href)).report();
    }),
  );

  test("under Vite's dev server", () =>
    expectEach(programs, async ({ root }, entry) => {
      const settings = { middlewareMode: true, ws: false, watch: null };
      const server = await createServer({
        root,
        configFile: false,
        logLevel: 'silent',
        server: settings,
        plugins: [hookc()],
      });
      try {
        return await (await server.ssrLoadModule(`/${entry}`)).report();
      } finally {
        await server.close();
      }
    }));

  test.each(['vite', 'rollup', 'rolldown', 'webpack', 'rspack'])('in a build of %s', (name) =>
    expectEach(programs.slice(0, RUNS / 4), async (project, entry) => {
      const outcome = await drivers[name].build({
        root: project.root,
        outdir: project.path('dist'),
        entry,
        isLibrary: true,
      });
      expect(outcome.errors).toEqual([]);
      return (await open(project, 'dist/main.js')).report();
    }),
  );

  test('with lazy, in Node', () =>
    expectEach(programs, async (project, entry) => {
      expect((await project.compile({ lazy: true })).diagnostics).toEqual([]);
      return (await open(project, entry)).report();
    }));

  test('in Node, or the build warns; and it does not if imports are used only in functions', async () => {
    const counts = { broken: 0, quiet: 0 };
    for (const { files, entry, expected, isQuiet } of programs) {
      const project = createProject(files);
      const codes = (await project.compile()).diagnostics.map(({ code }) => code);
      const result = await open(project, entry)
        .then(({ report }) => report())
        .catch(String);
      const isRight = JSON.stringify(result) === JSON.stringify(expected);
      if (!isRight) expect(codes, JSON.stringify(files, undefined, 2)).toContain('import-cycle');
      if (isQuiet) expect(codes).toEqual([]);
      counts.broken += !isRight;
      counts.quiet += isQuiet;
    }
    // The sample has both sorts, so the runs above have had something to mend.
    expect(counts.broken).toBeGreaterThan(4);
    expect(counts.quiet).toBeGreaterThan(4);
  });
});
