import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { CompileResult } from 'hookc/compiler';
import { applicationFiles, describeApplication } from '../application.js';
import { entryFile } from '../application/entry.js';
import type { Application } from '../application/model.js';
import type { Files } from '../application/root-files.js';
import { bin, checkedBuild } from '../harness/command.js';
import { runNode } from '../harness/processes.js';
import { checkout, withProject, writeFiles } from '../harness/project.js';
import { printHeading, printRatios, printTimes } from '../harness/report.js';
import { interleave, summarise } from '../harness/statistics.js';
import type { SuiteOptions } from '../harness/suite.js';

const tsc = join(checkout, 'node_modules/typescript/bin/tsc');

/** A check whose types had all become `any` would be quick, and pass. */
function assertFindsMismatch(root: string, files: Files, { hooks }: Application): void {
  const { file } = hooks.flatMap(({ implementations }) => implementations).find(({ className }) => !className)!;
  writeFiles(root, { [file]: files[file]!.replace('context: Context', 'context: string') });
  const { stdout } = spawnSync(process.execPath, [bin, 'check', '--json'], { cwd: root, encoding: 'utf8' });
  const { diagnostics }: Pick<CompileResult, 'diagnostics'> = JSON.parse(stdout);
  assert.deepEqual(
    diagnostics.map((diagnostic) => [diagnostic.code, diagnostic.file]),
    [['signature-mismatch', file]],
  );
}

export async function run({ quick }: SuiteOptions): Promise<void> {
  const application = describeApplication({});
  const files = { ...applicationFiles({ plain: true }), ...entryFile(application) };
  printHeading(
    'check: the whole process, at the Drupal shape',
    "TypeScript 7's tsc checks the same project, with its generated code. hookc's scan cache is warm.",
  );

  await withProject(files, async (root) => {
    checkedBuild(root, application);
    const measure = (command: string[]): number => runNode(command, { cwd: root }).time;
    const commands = [[bin, 'check'], [tsc]];
    // One untimed run of each puts the tools' own files in the operating system's cache.
    if (!quick) commands.forEach(measure);
    const [check, compiler] = (await interleave(commands, quick ? 1 : 7, measure)).map(summarise);
    assert.ok(check && compiler);
    assertFindsMismatch(root, files, application);
    printTimes('', [
      ['hookc check', check],
      ['tsc', compiler],
    ]);
    printRatios([{ measure: 'hookc check / tsc', ratio: check.figure / compiler.figure, atMost: 3 }]);
  });
}
