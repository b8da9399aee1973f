import assert from 'node:assert/strict';
import { bundle } from '../harness/bundle.js';
import { measureHot, type HotSettings } from '../harness/hot.js';
import { withProject } from '../harness/project.js';
import { formatTime, printFailure, printHeading, printTable, ratioCells } from '../harness/report.js';
import type { SuiteOptions } from '../harness/suite.js';
import { cases, hookSizes, type KindCase } from '../kinds/cases.js';
import { driverName } from '../kinds/driver.js';
import { hookcEntry, hookcFiles } from '../kinds/hookc.js';
import { peerEntry, peerName } from '../kinds/peer.js';

const fullRun = { generations: 1, warmup: 300, rounds: 20, time: 15 };
const quickRun = { generations: 1, warmup: 60, rounds: 4, time: 5 };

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
      await withProject(hookcFiles(kindCase), (root) => runCase(kindCase, root, quick ? quickRun : fullRun));
    } catch (error) {
      printFailure(kindCase.name, error);
    }
  }
}

async function runCase(kindCase: KindCase, root: string, settings: HotSettings): Promise<void> {
  const files = {
    peer: await bundle({ root, name: 'peer', source: peerEntry(kindCase) }),
    hookc: await bundle({ root, name: 'hookc', source: hookcEntry(kindCase), usesHookc: true }),
  };
  const rows = [[kindCase.name.padEnd(20), 'hookc', peerName(kindCase).padStart(30), 'ratio', 'target', '']];
  for (const [hook, size] of Object.entries(hookSizes)) {
    // Batches of some tens of microseconds: long beside the clock, and short beside the scheduler's time slice.
    const isSlow = kindCase.isAsync || kindCase.kind === 'merge';
    const count = Math.ceil((isSlow ? 500 : 20_000) / (size + 1));
    // Each implementation has to reach the optimiser too.
    const warmup = settings.warmup * (size > 10 ? 4 : 1);
    const subjects = Object.entries(files).map(([name, file]) => ({ name, file, driver: driverName(hook) }));
    const [peer, hookc] = (await measureHot(subjects, { ...settings, warmup, count })).map(
      ({ figure }) => figure / count,
    );
    assert.ok(peer !== undefined && hookc !== undefined);
    rows.push([
      `${size} implementation${size === 1 ? '' : 's'}`,
      formatTime(hookc),
      formatTime(peer),
      ...ratioCells({ ratio: hookc / peer, atMost: kindCase.tapableClass ? allowance : undefined }),
    ]);
  }
  printTable(rows);
}
