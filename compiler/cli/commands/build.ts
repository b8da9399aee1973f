import { recall } from '../../pipeline/recall.js';
import { toOutcome, type Outcome } from '../../pipeline/result.js';
import { start } from '../../pipeline/start.js';
import type { Options } from '../../stages/config/index.js';
import { toOptions, UsageError, type Flags } from '../command.js';
import { fitEngineTo } from '../engine.js';
import { printBuild } from '../outcome.js';
import { withStatus } from '../progress.js';

async function buildOnce(options: Options): Promise<Outcome> {
  const started = await start(options, { dropsFacts: true, onSize: fitEngineTo });
  const recalled = started.settings && recall(started, started.settings);
  if (recalled?.outcome) return { ...recalled.outcome, changed: 0 };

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
