import { applicationFiles, describeApplication } from '../application.js';
import { assertBuilt, coldBuildWithMemory } from '../harness/command.js';
import { withProject } from '../harness/project.js';
import { formatTime, printHeading, printRatios, printTable, verdict } from '../harness/report.js';
import { summarise } from '../harness/statistics.js';
import type { SuiteOptions } from '../harness/suite.js';

interface Measurement {
  scale: number;
  time: number;
  memory: number;
}

const quantities = ['time', 'memory'] as const;
const memoryLimit = { scale: 100, bytes: 800e6 };

export async function run({ quick }: SuiteOptions): Promise<void> {
  printHeading('growth: hookc build --no-cache, the whole process, with five plain files per module');
  const results: Measurement[] = [];
  for (const scale of quick ? [1, 4] : [1, 10, 100]) results.push(await measure(scale, quick ? 1 : 3));

  printTable([
    ['scale', 'time', 'peak memory', 'target', ''],
    ...results.map(({ scale, time, memory }) => [
      `${scale}×`,
      formatTime(time),
      `${(memory / 1e6).toFixed(0)} MB`,
      ...(scale === memoryLimit.scale ? ['< 800 MB', verdict(memory < memoryLimit.bytes)] : ['', '']),
    ]),
  ]);
  printRatios(
    results.slice(1).flatMap((larger, index) => {
      const smaller = results[index]!;
      return quantities.map((quantity) => ({
        measure: `${quantity} at ${larger.scale}× / at ${smaller.scale}×`,
        ratio: larger[quantity] / smaller[quantity],
        atMost: larger.scale / smaller.scale,
      }));
    }),
  );
}

function measure(scale: number, rounds: number): Promise<Measurement> {
  return withProject(applicationFiles({ scale, plain: true }), (root) => {
    const samples = Array.from({ length: rounds }, () => coldBuildWithMemory(root));
    assertBuilt(root, describeApplication({ scale }));
    return {
      scale,
      time: summarise(samples.map(({ time }) => time)).figure,
      // A limit on memory has to hold in the worst run.
      memory: Math.max(...samples.map(({ memory }) => memory)),
    };
  });
}
