import { serve } from '../../editor/index.js';
import { UsageError, type Flags } from '../command.js';

export async function run({ stdio, profile }: Flags): Promise<never> {
  if (!stdio)
    throw new UsageError('"hookc lsp" is for an editor to start.', 'Give the editor this command: hookc lsp --stdio');
  const wasShutDown = await serve(process.stdin, process.stdout, { profile });
  // Nobody is left to write to, and the protocol's library keeps a timer that would hold the process.
  process.exit(wasShutDown ? 0 : 1);
}
