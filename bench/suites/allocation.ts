import assert from 'node:assert/strict';
import { bundle } from '../harness/bundle.js';
import { runScript } from '../harness/processes.js';
import { withProject } from '../harness/project.js';
import { printHeading, printTable, verdict } from '../harness/report.js';
import type { SuiteOptions } from '../harness/suite.js';
import { cases, hookSizes } from '../kinds/cases.js';
import { driverName } from '../kinds/driver.js';
import { hookcEntry, hookcFiles } from '../kinds/hookc.js';

const measuredCases = ['each, sync', 'first, sync', 'waterfall, sync', 'alter, sync'];

/** The optimiser can remove an allocation, but most hooks are not called often enough to reach it. */
const tiers = { optimised: [], unoptimised: ['--max-opt=1'] };

/** The smallest object takes more than 8 bytes, so anything below 1 is the measurement's own overhead. */
const limit = 1;

const controlSource = `
export let latest;
export function control(context, count) {
  for (let index = 0; index < count; index++) latest = [context];
}`;

export async function run({ quick }: SuiteOptions): Promise<void> {
  printHeading('allocation: bytes per call', 'Half of the implementations are functions, and half are methods.');
  const calls = quick ? 10_000 : 100_000;
  const cells = (bytes: number[]): string[] => bytes.map((value) => value.toFixed(2));

  const [control] = await withProject({}, async (root) =>
    measure(await bundle({ root, name: 'control', source: controlSource }), ['control'], calls),
  );
  assert.ok(control && Math.min(...control) >= 8, `The control allocates, but the measurement shows ${control} bytes.`);

  const rows = [
    ['', ...Object.keys(tiers), 'target', ''],
    ['control: one array per call', ...cells(control), '', ''],
  ];
  for (const kindCase of cases.filter(({ name }) => measuredCases.includes(name))) {
    const results = await withProject(hookcFiles(kindCase, { methods: true }), async (root) => {
      const file = await bundle({ root, name: 'hookc', source: hookcEntry(kindCase), usesHookc: true });
      return measure(file, Object.keys(hookSizes).map(driverName), calls);
    });
    for (const [index, size] of Object.values(hookSizes).entries()) {
      const bytes = results[index]!;
      rows.push([
        `${kindCase.kind}, ${size} implemented`,
        ...cells(bytes),
        `< ${limit}`,
        verdict(Math.max(...bytes) < limit),
      ]);
    }
  }
  printTable(rows);
}

/** For each driver, the bytes per call in each tier. */
function measure(file: string, drivers: string[], calls: number): number[][] {
  const heapFlags = ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256'];
  const byTier = Object.values(tiers).map(
    (flags) => runScript('allocation', { file, drivers, calls }, [...heapFlags, ...flags]).output,
  );
  return drivers.map((_, index) => byTier.map((bytes) => bytes[index]!));
}
