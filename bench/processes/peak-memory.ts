// Preloaded with --import: prints the peak resident memory of the process, in bytes, as it exits.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

function peakKilobytes(): number {
  // On Linux, `maxRSS` starts from the size of the parent, which here has just generated a large project.
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
}

if (isMainThread) process.on('exit', () => writeSync(2, `\npeak memory ${peakKilobytes() * 1024}\n`));
