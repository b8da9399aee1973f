import { mkdirSync } from 'node:fs';
import { statOf } from '../../disk/paths.js';
import { build } from '../../pipeline/build.js';
import type { Build, Project } from '../../pipeline/result.js';
import { rootOf } from '../../stages/config/index.js';
import type { ExitCode, Flags } from '../command.js';
import { EXAMPLE } from '../init/examples.js';
import { readPackageFile } from '../init/package-file.js';
import { addExamples, addIgnoreLine, addImportEntries, hasExample, type Log } from '../init/setup.js';
import { nextSteps, type NextStep } from '../init/steps.js';
import { detectToolchain, type Toolchain } from '../init/toolchain.js';
import { giveUp, oneLine } from '../inspect.js';
import { printDiagnostics } from '../outcome.js';
import { printJson, stdout } from '../terminal.js';

const { paint } = stdout;

function findObstacles({ modules }: Project, { ignoresImports }: Toolchain): string[] {
  const { implementer } = EXAMPLE;
  return [
    modules.byName.get(implementer)?.enabled === false &&
      `The config leaves "${implementer}" disabled. Enable it to see it run.`,
    ignoresImports &&
      'TypeScript finds #hooks only with "moduleResolution" set to "nodenext" or "bundler" in tsconfig.json.',
  ].filter((note) => typeof note === 'string');
}

function formatStep({ text, code = [], commands = [] }: NextStep, at: number): string {
  const block = [...code, ...commands].map((line) => line && `     ${paint('cyan', oneLine(line))}`);
  return [`${at + 1}. ${oneLine(text)}`, ...(block.length > 0 ? ['', ...block] : [])].join('\n');
}

function format({ created, updated, notes }: Log, steps: NextStep[]): string {
  const lines = [
    ...created.map((path) => `${paint('green', 'created')} ${oneLine(path)}`),
    ...updated.map((path) => `${paint('green', 'updated')} ${path}`),
    ...(created.length + updated.length === 0 ? ['The project is set up already. Nothing was changed.'] : []),
    ...notes.map((note) => `${paint('yellow', 'note')}    ${oneLine(note)}`),
  ];
  return [lines.join('\n'), paint('bold', 'Next'), ...steps.map(formatStep)].join('\n\n');
}

export async function run(flags: Flags): Promise<ExitCode> {
  const root = rootOf({ root: flags.root });
  if (!statOf(root)) mkdirSync(root, { recursive: true });
  const look = (): Promise<Build> => build({ root, write: false, cache: false });
  const manifest = readPackageFile(`${root}/package.json`);
  const before = await look();
  if (!before.project) {
    await printDiagnostics(before.diagnostics);
    return giveUp(before, flags);
  }

  const toolchain = detectToolchain(before.project, manifest);
  const log: Log = { created: [], updated: [], notes: [] };
  addExamples(before.project, toolchain, log);
  // Where the generated folder goes depends on where the modules are.
  const project = (log.created.length > 0 && (await look()).project) || before.project;
  addImportEntries(project, manifest, toolchain, log);
  addIgnoreLine(project, log);
  log.notes.push(...findObstacles(project, toolchain));

  const steps = nextSteps(root, toolchain, hasExample(project));
  if (flags.json) printJson({ ...log, steps });
  else stdout.print(format(log, steps));
  return 0;
}
