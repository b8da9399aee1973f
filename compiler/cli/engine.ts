// V8's defaults suit a server. A build is over in seconds, and keeps most of what it allocates to its end.
import type * as V8 from 'node:v8';
import { lazy } from '../disk/lazy.js';

const v8 = lazy<typeof V8>('node:v8');

const LARGE = 1500;
const HUGE = 20_000;

const FOR_NODE_20 = [
  // It optimises much that will not run long enough to gain. Later ones do not, and have no such flag.
  '--interrupt-budget=500000',
  // The parser's shared memory makes it shrink the young generation, which then takes dozens of collections to regrow.
  '--semi-space-growth-factor=16',
];

function flagsFor(files: number): string[] {
  if (files < LARGE) return [];
  // With inlining, the optimiser takes as long as the scan does, on the cores that the scan's threads need.
  const flags = ['--no-turbo-inlining'];
  // The heap would grow to four times what is alive. Collecting more often costs a tenth of the time.
  if (files >= HUGE) flags.push('--heap-growing-percent=12');
  else if (process.version.startsWith('v20.')) flags.push(...FOR_NODE_20);
  return flags;
}

/** For a process that does one build and nothing else. */
export function fitEngineTo(files: number): void {
  for (const flag of flagsFor(files)) v8().setFlagsFromString(flag);
}
