import { recall } from '../../pipeline/recall.js';
import { toOutcome, type Outcome } from '../../pipeline/result.js';
import { start } from '../../pipeline/start.js';
import type { Options } from '../../stages/config/index.js';
import { toOptions, UsageError, type Flags } from '../command.js';
import { printBuild } from '../outcome.js';
import { withStatus } from '../progress.js';

async function buildOnce(options: Options): Promise<Outcome> {
  const started = await start(options);
  const recalled = started.settings && recall(started, started.settings);
  if (recalled?.outcome) return { ...recalled.outcome, changed: 0 };

  // Most of what a build allocates stays alive to its end, and by default V8 lets the heap grow to four times that.
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=15');
  const { finish } = await import('../../pipeline/build.js');
  return toOutcome(await withStatus(({ onProgress }) => finish({ ...started, onProgress }, recalled)));
}

export async function run(flags: Flags, command: string[]): Promise<number> {
  if (flags.watch) return (await import('./watch.js')).run(flags, command);
  if (command.length > 0)
    throw new UsageError(
      'A command after -- needs --watch.',
      `To build once, write: hookc build && ${command.join(' ')}`,
    );
  return printBuild(await buildOnce(toOptions(flags)), flags);
}
