// In a first build of a large project, the hooks' files are the largest piece of work that is left once there is a
// plan. A thread writes them into a folder that is not in place yet, while this one lints and emits the rest.
import { createBatch, type Batch } from '../../disk/atomic.js';
import { statOf } from '../../disk/paths.js';
import { spareCores, startThread, threads } from '../../disk/threads.js';
import { isDirect } from '../emit/direct.js';
import { hooksWithFiles, partOf } from '../emit/hooks.js';
import { HOOKS_FOLDER } from '../emit/layout.js';
import { copyHook } from '../emit/model.js';
import type { Target } from '../emit/target.js';
import type { OpenLinked } from '../link/index.js';
import type { Plan } from '../plan/model.js';
import { awaitLoad, type DraftedFiles, type DrafterInput, type DrafterOutput } from './loads.js';

export interface Drafts {
  /** It holds the folder, and drops it unless it is committed. */
  batch: Batch;
  /** Sets the thread to work. Call it once. */
  give(plan: Plan): void;
  /** The parts that it has been given, each with its position in the order in which it writes them. */
  parts: ReadonlyMap<string, number>;
  /** Undefined if the part is left to the caller. Asking from the last one back has the two threads meet. */
  take(part: string): DraftedFiles | undefined;
  /** Call it in any case. */
  close(): void;
}

/** Fewer are written before a thread has started. */
const MANY_HOOKS = 1500;
const HOOKS_PER_LOAD = 64;

function countHooks({ hooks: { byName }, implementers }: OpenLinked): number {
  return byName.size + [...implementers.keys()].filter((hook) => !byName.has(hook)).length;
}

/**
 * Starts the thread, so that it is ready when the plan is. Undefined where it would not pay, or where there are files
 * to compare with. Whatever goes wrong here leaves the files to the output stage, which meets the fault and reports it.
 */
export function startDrafts(
  linked: OpenLinked,
  target: Target,
  wantsChecksums: boolean,
  isSound: () => boolean,
): Drafts | undefined {
  const destination = `${target.out}/${HOOKS_FOLDER}`;
  const count = target.lazy || statOf(destination) ? 0 : countHooks(linked);
  if (count < MANY_HOOKS || spareCores() === 0 || !isSound()) return undefined;

  const { MessageChannel, receiveMessageOnPort } = threads();
  const { port1: port, port2 } = new MessageChannel();
  const states = new Int32Array(new SharedArrayBuffer(4 * Math.ceil(count / HOOKS_PER_LOAD)));
  const batch = createBatch();
  const close = (): void => {
    for (let load = states.length - 1; load >= 0; load--) awaitLoad(states, load);
    port.close();
    batch.close();
  };
  try {
    const folder = batch.setAside(destination);
    const workerData: DrafterInput = { port: port2, states, target, folder, wantsChecksums };
    // Its garbage is short-lived, and the default would add tens of megabytes to the build's peak.
    startThread('output/thread', {
      workerData,
      transferList: [port2],
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
  } catch {
    close();
    return undefined;
  }

  const parts = new Map<string, number>();
  const loads = new Map<DrafterOutput[0], DrafterOutput[1]>();
  return {
    batch,
    parts,
    close,
    give(plan) {
      const hooks = hooksWithFiles(plan.hooks, target).filter(isDirect);
      // JSON text is quicker than a structured clone.
      for (let at = 0; at < hooks.length; at += HOOKS_PER_LOAD)
        port.postMessage(JSON.stringify(hooks.slice(at, at + HOOKS_PER_LOAD).map(copyHook)));
      hooks.forEach((hook, at) => parts.set(partOf(hook), at));
    },
    take(part) {
      const at = parts.get(part)!;
      const load = Math.floor(at / HOOKS_PER_LOAD);
      if (!loads.has(load)) {
        awaitLoad(states, load);
        for (let got; (got = receiveMessageOnPort(port));) loads.set(...(got.message as DrafterOutput));
      }
      return loads.get(load)?.[at % HOOKS_PER_LOAD];
    },
  };
}
