import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import type { HotInput, HotReply, HotRequest } from '../processes/protocol.js';
import { scriptPath } from './processes.js';
import { interleave, summarise, type Summary } from './statistics.js';

export interface Subject extends HotInput {
  name: string;
}

export interface HotSettings {
  /** How many processes each subject gets, one after the other. */
  generations: number;
  /** In milliseconds, for each process. */
  warmup: number;
  rounds: number;
  /** The milliseconds of one round. */
  time: number;
  /** The second argument of a driver when it is timed. */
  count?: number;
  checksum?: number;
}

interface Worker {
  name: string;
  ask: (message: HotRequest) => Promise<number>;
  stop: () => void;
}

/** The second argument of a driver when its checksum is taken. */
export const checksumCount = 3;

/**
 * Times each subject once it is optimised: milliseconds per call of the driver.
 *
 * A subject has a process to itself, which stays alive so that short rounds can alternate without warming up again.
 * The optimiser does not decide alike in every process, hence several generations of them. Throws unless every
 * subject gives the same checksum, and `checksum` if that is given, before warming up and after the last round.
 */
export async function measureHot(
  subjects: Subject[],
  { generations, warmup, rounds, time, count = 1, checksum }: HotSettings,
): Promise<Summary[]> {
  const samples = subjects.map((): number[] => []);
  let expected = checksum;
  async function verify(workers: Worker[]): Promise<void> {
    for (const { name, ask } of workers) {
      const actual = await ask({ request: 'checksum', count: checksumCount });
      expected ??= actual;
      assert.equal(actual, expected, `${name} did other work: its checksum is ${actual}, not ${expected}.`);
    }
  }

  for (let generation = 0; generation < generations; generation++) {
    const workers = subjects.map(startWorker);
    try {
      await verify(workers);
      // In two turns, so that the optimiser's background thread catches up while the others have theirs.
      await interleave(workers, 2, ({ ask }) => ask({ request: 'time', time: warmup / 2, count }));
      const taken = await interleave(workers, rounds, ({ ask }) => ask({ request: 'time', time, count }));
      taken.forEach((times, index) => samples[index]!.push(...times));
      await verify(workers);
    } finally {
      for (const worker of workers) worker.stop();
    }
  }
  return samples.map(summarise);
}

function startWorker({ name, file, driver }: Subject): Worker {
  const child = fork(scriptPath('hot'), [JSON.stringify({ file, driver } satisfies HotInput)], { execArgv: [] });
  const ended = new Promise<void>((resolve) => child.once('exit', () => resolve()).on('error', () => resolve()));
  async function ask(message: HotRequest): Promise<number> {
    const answer = new Promise<HotReply>((resolve) => child.once('message', resolve));
    child.send(message);
    const reply = await Promise.race([answer, ended]);
    if (!reply) throw new Error(`The process of ${name} ended without an answer.`);
    return reply.value;
  }
  return { name, ask, stop: () => child.kill() };
}
