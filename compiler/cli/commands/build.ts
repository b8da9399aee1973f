import { readStamp, writeStamp } from '../../pipeline/stamp.js';
import { start } from '../../pipeline/start.js';
import type { Options } from '../../stages/config/index.js';
import { toOptions, UsageError, type Flags } from '../command.js';
import { printBuild, toOutcome, type Outcome } from '../outcome.js';
import { withStatus } from '../progress.js';

async function buildOnce(options: Options): Promise<Outcome> {
  const started = await start(options);
  const settings = options.cache === false ? undefined : started.settings;
  const known = settings && readStamp<Outcome>(settings);
  if (known) return { ...known, changed: 0 };

  // Most of what a build allocates stays alive to its end, and by default V8 lets the heap grow to four times that.
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=15');
  const { finish } = await import('../../pipeline/build.js');
  const result = await withStatus(({ onProgress }) => finish({ ...started, onProgress }));
  const outcome = toOutcome(result);
  if (settings && result.ok) writeStamp(settings, [result.output!, started.sources.snapshot], outcome);
  return outcome;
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
