import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import type { HotInput, HotReply, HotRequest } from '../processes/protocol.js';
import { scriptPath } from './processes.js';
import { interleave, isSteady, summarise, type Summary } from './statistics.js';

export interface Subject extends HotInput {
  name: string;
}

export interface HotSettings {
  /** How many processes each subject gets, one after the other. */
  generations: number;
  /** The milliseconds of one turn of warming up, and the most turns that a process gets. */
  warmup: { time: number; turns: number };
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
  const unsteady = new Set<string>();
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
      for (const worker of await warmUp(workers, warmup, count)) unsteady.add(worker.name);
      const taken = await interleave(workers, rounds, ({ ask }) => ask({ request: 'time', time, count }));
      taken.forEach((times, index) => samples[index]!.push(...times));
      await verify(workers);
    } finally {
      for (const worker of workers) worker.stop();
    }
  }
  return samples.map((taken, index) => ({ ...summarise(taken), isUnsteady: unsteady.has(subjects[index]!.name) }));
}

/**
 * Runs each worker until it is steady, and returns those that were not when their turns ran out. They take turns, so
 * that the optimiser's background thread catches up while the others have theirs.
 */
async function warmUp(workers: Worker[], { time, turns }: HotSettings['warmup'], count: number): Promise<Worker[]> {
  let warming = workers.map((worker) => ({ worker, times: [] as number[] }));
  for (let turn = 0; turn < turns; turn++) {
    for (const { worker, times } of warming) times.push(await worker.ask({ request: 'time', time, count }));
    warming = warming.filter(({ times }) => !isSteady(times));
  }
  return warming.map(({ worker }) => worker);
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
