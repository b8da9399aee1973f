import { watchBuilds } from '../../watch/index.js';
import { toOutcome } from '../../pipeline/result.js';
import { toOptions, type Flags } from '../command.js';
import { printBuild } from '../outcome.js';
import { stderr } from '../terminal.js';

/**
 * `build --watch`. It ends when it is told to, or when nobody reads its output any more. With a command, it starts that
 * after the first good build, and ends when that does.
 */
export async function run(flags: Flags, command: string[]): Promise<number> {
  const stopped = new Promise<false>((resolve) => {
    const stop = (): void => resolve(false);
    process.once('SIGINT', stop).once('SIGTERM', stop);
    process.stdout.once('error', stop);
  });
  let onSuccess: (isBuilt: true) => void;
  const built = new Promise<true>((resolve) => (onSuccess = resolve));
  let printed: Promise<unknown> = Promise.resolve();
  const watcher = await watchBuilds(toOptions(flags), (result) => {
    printed = printed.then(() => printBuild(toOutcome(result), flags, result.timings.total));
    if (result.ok) onSuccess(true);
  });
  try {
    await printed;
    if (!flags.json) stderr.print(stderr.paint('dim', 'Watching for changes. Press Ctrl+C to stop.'));
    const starts = await (command.length > 0 ? Promise.race([stopped, built]) : stopped);
    return starts ? await (await import('../child.js')).runChild(command) : 0;
  } finally {
    await watcher.close();
  }
}
