import assert from 'node:assert/strict';
import type { Timings } from 'hookc/compiler';
import { chainProject } from '../application/chain.js';
import { runScript } from '../harness/processes.js';
import { builtOrder, withProject } from '../harness/project.js';
import { printHeading, printRatios, printTimes } from '../harness/report.js';
import { summarise } from '../harness/statistics.js';
import type { SuiteOptions } from '../harness/suite.js';

const stages: (keyof Timings)[] = ['scan', 'link', 'plan', 'emit', 'output', 'total'];

export async function run({ quick }: SuiteOptions): Promise<void> {
  printHeading('chain: one hook with 10,000 implementations, chained by `after` in shuffled order');
  const { files, order } = chainProject(10_000);

  await withProject(files, (root) => {
    // A process for each sample, because a real build does not find the compiler optimised already.
    const samples = Array.from({ length: quick ? 1 : 7 }, () => runScript('compile', { root }).output);
    assert.deepEqual(builtOrder(root).get('advance'), order, 'The build did not follow the chain.');

    const stage = (name: keyof Timings) => summarise(samples.map((timings) => timings[name]));
    printTimes(
      'stage',
      stages.map((name) => [name, stage(name)]),
    );
    printRatios([{ measure: 'plan / scan', ratio: stage('plan').figure / stage('scan').figure, below: 1 }]);
  });
}
