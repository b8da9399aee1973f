import type { Options } from '../../config/index.js';
import { toOptions, type ExitCode, type Flags } from '../command.js';
import { printBuild, toOutcome, type Outcome } from '../outcome.js';
import { withStatus } from '../progress.js';

async function buildOnce(options: Options): Promise<Outcome> {
  const { build } = await import('../../index.js');
  return toOutcome(await withStatus(({ onProgress }) => build(options, { onProgress })));
}

export async function run(flags: Flags): Promise<ExitCode> {
  if (flags.watch) return (await import('./watch.js')).run(flags);
  return printBuild(await buildOnce(toOptions(flags)), flags);
}
