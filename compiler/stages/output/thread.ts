// A thread that works out and writes the files of hooks.
import { writeFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { checksumOf } from '../../cache/store.js';
import { baseName } from '../../disk/paths.js';
import { directHookFile } from '../emit/direct.js';
import type { BareHook } from '../emit/model.js';
import { draftLoad, type DraftedFiles, type DrafterInput, type DrafterOutput } from './loads.js';

const { port, states, target, folder, wantsChecksums } = workerData as DrafterInput;

function draftHook(hook: BareHook): DraftedFiles {
  return directHookFile(hook, target)
    .render()
    .map(([path, text]) => {
      writeFileSync(`${folder}/${baseName(path)}`, text);
      return [path, wantsChecksums ? checksumOf(text) : ''];
    });
}

let received = 0;
port.on('message', (hooks: string) => {
  const load = received++;
  draftLoad(states, load, () =>
    port.postMessage([load, (JSON.parse(hooks) as BareHook[]).map(draftHook)] satisfies DrafterOutput),
  );
});
