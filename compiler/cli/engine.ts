// V8's defaults suit a server. A build is over in seconds, and keeps most of what it allocates to its end.
import type * as V8 from 'node:v8';
import { lazy } from '../disk/lazy.js';

const v8 = lazy<typeof V8>('node:v8');

/** Each flag, and the number of files from which it pays. */
const FLAGS = new Map([
  // With inlining, the optimiser takes as long as the scan does, on the cores that the scan's threads need.
  ['--no-turbo-inlining', 1500],
  // The heap would grow to four times what is alive. Collecting more often costs a tenth of the time.
  ['--heap-growing-percent=15', 20_000],
]);
// Node 20 also optimises much that will not run long enough to gain. Later ones do not, and have no such flag.
if (process.version.startsWith('v20.')) FLAGS.set('--interrupt-budget=500000', 1500);

/** For a process that does one build and nothing else. */
export function fitEngineTo(files: number): void {
  for (const [flag, least] of FLAGS) if (files >= least) v8().setFlagsFromString(flag);
}
