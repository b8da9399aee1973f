import assert from 'node:assert/strict';
import { bundle } from '../harness/bundle.js';
import { measureHot } from '../harness/hot.js';
import { withProject } from '../harness/project.js';
import { formatSpread, formatTime, printFailure, printHeading, printTable, ratioCells } from '../harness/report.js';
import type { SuiteOptions } from '../harness/suite.js';
import { cases, hookSizes, type KindCase } from '../kinds/cases.js';
import { driverName } from '../kinds/driver.js';
import { hookcEntry, hookcFiles } from '../kinds/hookc.js';
import { peerEntry, peerName } from '../kinds/peer.js';

const fullRun = { generations: 1, warmup: { time: 50, turns: 20 }, rounds: 20, time: 15 };
const quickRun = { generations: 1, warmup: { time: 5, turns: 2 }, rounds: 2, time: 5 };

/** "No slower, within noise". A fixed allowance, because one taken from the spread would let a noisy run pass anything. */
const allowance = 1.05;

export async function run({ quick }: SuiteOptions): Promise<void> {
  printHeading(
    'kinds: one call of one hook, against the equivalent in tapable',
    'Async and parallel hooks have async functions as implementations; tapable takes them by tapPromise() and promise().',
    'tapable has no collect or merge: its taps add to an array or object that the caller passes. Nor has it wrap.',
  );
  for (const kindCase of cases) {
    try {
      await withProject(hookcFiles(kindCase), (root) => runCase(kindCase, root, quick));
    } catch (error) {
      printFailure(kindCase.name, error);
    }
  }
}

async function runCase(kindCase: KindCase, root: string, quick: boolean): Promise<void> {
  const settings = quick ? quickRun : fullRun;
  const sizes = Object.entries(hookSizes).filter(([, size]) => !quick || size === 10);
  const files = {
    peer: await bundle({ root, name: 'peer', source: peerEntry(kindCase) }),
    hookc: await bundle({ root, name: 'hookc', source: hookcEntry(kindCase), usesHookc: true }),
  };
  const rows = [
    [kindCase.name.padEnd(20), 'hookc', 'spread', peerName(kindCase).padStart(30), 'spread', 'ratio', 'target', ''],
  ];
  for (const [hook, size] of sizes) {
    // Batches of some tens of microseconds: long beside the clock, and short beside the scheduler's time slice.
    const isSlow = kindCase.isAsync || kindCase.kind === 'merge';
    const count = Math.ceil((isSlow ? 500 : 20_000) / (size + 1));
    // Each implementation has to reach the optimiser too.
    const warmup = { ...settings.warmup, time: settings.warmup.time * (size > 10 ? 4 : 1) };
    const subjects = Object.entries(files).map(([name, file]) => ({ name, file, driver: driverName(hook) }));
    const [peer, hookc] = await measureHot(subjects, { ...settings, warmup, count });
    assert.ok(peer && hookc);
    rows.push([
      `${size} implementation${size === 1 ? '' : 's'}`,
      ...[hookc, peer].flatMap((summary) => [formatTime(summary.figure / count), formatSpread(summary)]),
      ...ratioCells({ ratio: hookc.figure / peer.figure, atMost: kindCase.tapableClass ? allowance : undefined }),
    ]);
  }
  printTable(rows);
}
