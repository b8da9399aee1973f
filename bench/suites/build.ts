import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { applicationFiles, describeApplication } from '../application.js';
import { assertBuilt, checkedBuild, coldBuild, warmBuild } from '../harness/command.js';
import { runScript } from '../harness/processes.js';
import { withProject } from '../harness/project.js';
import { printHeading, printRatios, printTimes } from '../harness/report.js';
import { interleave, summarise } from '../harness/statistics.js';
import type { SuiteOptions } from '../harness/suite.js';

const scale = 10;

export async function run({ quick }: SuiteOptions): Promise<void> {
  const application = describeApplication({ scale });
  const files = applicationFiles({ scale, plain: true });
  const sources = Object.keys(files).filter((path) => path.startsWith('modules/') && path.endsWith('.ts'));
  const megabytes = sources.reduce((sum, path) => sum + files[path]!.length, 0) / 1e6;
  printHeading(
    `build: the whole process, at ${scale} times the Drupal shape`,
    `${application.modules.length} modules, ${sources.length} source files, ${megabytes.toFixed(1)} MB.`,
  );

  await withProject(files, async (root) => {
    function parse(): number {
      const { time, output } = runScript('ts-morph', { root });
      assert.equal(output.parsed, sources.length);
      return time;
    }
    function build(timeBuild: (root: string) => number): number {
      const time = timeBuild(root);
      assertBuilt(root, application);
      return time;
    }

    // One untimed run of each puts the tools' own files in the operating system's cache.
    if (!quick) parse();
    checkedBuild(root, application);

    const edited = join(
      root,
      sources.find((path) => path.endsWith('/index.ts'))!,
    );
    // The cold builds write the output anew, so each warm one gets an untimed build before it.
    const warm = (change?: () => void) => (): number => {
      warmBuild(root);
      change?.();
      return build(warmBuild);
    };
    const subjects = [() => build(coldBuild), warm(), warm(() => appendFileSync(edited, '\n')), parse];
    const [cold, same, changed, parsing] = (await interleave(subjects, quick ? 1 : 7, (measure) => measure())).map(
      summarise,
    );
    assert.ok(cold && same && changed && parsing);
    printTimes('', [
      ['hookc build --no-cache', cold],
      ['hookc build, warm cache', same],
      ['the same after an edit', changed],
      ['ts-morph loads and parses', parsing],
    ]);
    printRatios([
      { measure: 'no cache / ts-morph', ratio: cold.figure / parsing.figure, atMost: 0.25 },
      { measure: 'warm cache / ts-morph', ratio: same.figure / parsing.figure, atMost: 0.1 },
      { measure: 'warm cache after an edit / ts-morph', ratio: changed.figure / parsing.figure },
    ]);
  });
}
