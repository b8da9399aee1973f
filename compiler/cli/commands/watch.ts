import { watchBuilds } from '../../watch/index.js';
import { toOptions, type ExitCode, type Flags } from '../command.js';
import { printBuild, toOutcome } from '../outcome.js';
import { stderr } from '../terminal.js';

/** `build --watch`. It ends when it is told to, or when nobody reads its output any more. */
export async function run(flags: Flags): Promise<ExitCode> {
  const stopped = new Promise((resolve) => {
    process.once('SIGINT', resolve).once('SIGTERM', resolve);
    process.stdout.once('error', resolve);
  });
  let printed: Promise<unknown> = Promise.resolve();
  const watcher = await watchBuilds(toOptions(flags), (result) => {
    printed = printed.then(() => printBuild(toOutcome(result), flags, result.timings.total));
  });
  await printed;
  if (!flags.json) stderr.print(stderr.paint('dim', 'Watching for changes. Press Ctrl+C to stop.'));
  await stopped;
  await watcher.close();
  return 0;
}
