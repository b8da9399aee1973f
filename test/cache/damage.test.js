// The samples hold a case of every diagnostic. Whatever is done to their files, a build that keeps work must say what a
// clean one says, and leave nothing for it to write.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { context } from 'esbuild';
import fc from 'fast-check';
import hookc from 'hookc/esbuild';
import { test } from 'vitest';
import { checkout, createProject } from '../support/project.js';
import { age } from './support.js';

const SAMPLES = readdirSync(join(checkout, 'fixtures/samples'), { withFileTypes: true }).filter((entry) =>
  entry.isDirectory(),
);
const STEPS = Number(process.env.HOOKC_TEST_STEPS ?? 3);

/** From a file's lines and a number, to its new lines. Undefined removes the file. */
const DAMAGES = {
  removed: () => undefined,
  emptied: () => [],
  'moved down': (lines) => ['', ...lines],
  'without a line': (lines, at) => lines.toSpliced(at % lines.length, 1),
  'without an export': (lines, at) => {
    const exports = lines.flatMap((line, index) => (line.startsWith('export ') ? index : []));
    const index = exports[at % exports.length];
    return lines.map((line, other) => (other === index ? line.slice('export '.length) : line));
  },
};

function filesOf({ parentPath, name }) {
  const folder = join(parentPath, name);
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^(?:expected\.json|hookc\.config\.[jt]s)$/.test(entry.name))
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** Each gives a function that builds, and tells the diagnostics. */
const BUILDERS = {
  'the cache': (project) => async () => (await project.compile()).diagnostics,
  async 'a plugin'({ root }, onTestFinished) {
    const settings = { absWorkingDir: root, stdin: { contents: '' }, write: false, logLevel: 'silent' };
    const bundler = await context({ ...settings, plugins: [hookc({ cache: false })] });
    onTestFinished(() => bundler.dispose());
    return async () => {
      const { errors, warnings } = await bundler.rebuild().catch((failure) => failure);
      return [...errors, ...warnings].map(({ text, location }) => `${text} ${location?.file}:${location?.line}`);
    };
  },
};

const step = fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(DAMAGES)), fc.nat());
const cases = SAMPLES.flatMap((sample) => Object.keys(BUILDERS).map((builder) => [sample.name, builder, sample]));

test.concurrent.for(cases)('%s, with %s', async ([name, builder, sample], { expect, onTestFinished }) => {
  const project = createProject({}, { from: `fixtures/samples/${name}` });
  const files = filesOf(sample);
  const build = await BUILDERS[builder](project, onTestFinished);
  const buildClean = async () =>
    builder === 'a plugin'
      ? (await BUILDERS[builder](project, onTestFinished))()
      : (await project.compile({ cache: false })).diagnostics;
  const outputOf = () => (readdirSync(project.root).includes('hooks.gen') ? project.generated() : '');
  const compare = async (state) => {
    await age(project);
    const kept = [await build(), outputOf()];
    expect(kept, state).toEqual([await buildClean(), outputOf()]);
  };

  await compare('at first');
  for (const [which, damage, at] of fc.sample(step, { seed: name.length + builder.length, numRuns: STEPS })) {
    const file = files[which % files.length];
    const text = project.read(file);
    const lines = DAMAGES[damage](text.split('\n'), at);
    if (lines) project.write({ [file]: lines.join('\n') });
    else project.remove(file);
    await compare(`${file} ${damage}`);
    project.write({ [file]: text });
    await compare(`${file} restored after it was ${damage}`);
  }
});
