import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { scriptPath } from './processes.js';
import { interleave, summarise } from './statistics.js';

/** The second argument of a driver when its checksum is taken. */
export const checksumCount = 3;

/**
 * Times each subject, `{ name, file, driver }`, once it is optimised: milliseconds per call of the driver.
 *
 * A subject has a process to itself, which stays alive so that short rounds can alternate without warming up again.
 * The optimiser does not decide alike in every process, hence several generations of them. Throws unless every
 * subject gives the same checksum, and `checksum` if that is given, before warming up and after the last round.
 */
export async function measureHot(subjects, { generations, warmup, rounds, time, count = 1, checksum }) {
  const samples = subjects.map(() => []);
  let expected = checksum;
  async function verify(workers) {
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
      taken.forEach((times, index) => samples[index].push(...times));
      await verify(workers);
    } finally {
      for (const worker of workers) worker.stop();
    }
  }
  return samples.map(summarise);
}

function startWorker({ name, file, driver }) {
  const child = fork(scriptPath('hot'), [JSON.stringify({ file, driver })], { execArgv: [] });
  const ended = new Promise((resolve) => child.once('exit', resolve).on('error', resolve));
  async function ask(message) {
    const answer = new Promise((resolve) => child.once('message', resolve));
    child.send(message);
    const reply = await Promise.race([answer, ended]);
    if (reply?.value === undefined) throw new Error(`The process of ${name} ended without an answer.`);
    return reply.value;
  }
  return { name, ask, stop: () => child.kill() };
}
