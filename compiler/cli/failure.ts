import { printable } from '../diagnostics/format.js';
import { suggest } from '../diagnostics/suggest.js';
import { CommandError } from './command.js';
import { printJson, stderr } from './terminal.js';

function describe(error: unknown): { message: string; hint: string } {
  if (error instanceof CommandError) {
    const { message, hint, choice } = error;
    const guess = choice && suggest(choice.given, choice.known);
    return { message, hint: guess ? `Did you mean "${guess}"? ${hint}` : hint };
  }
  if (error instanceof Error && 'syscall' in error)
    return { message: error.message, hint: 'Check that the path exists, and that you may use it.' };
  // The scan guards the modules' files, but the type checker reads the application's too.
  if (error instanceof RangeError && error.stack?.includes('ts-morph')) {
    const hint = 'Leave that file out with "exclude" in tsconfig.json. It is likely to be generated code or data.';
    return { message: 'A file outside the modules is nested too deep for TypeScript to read.', hint };
  }
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { message: trace, hint: 'This is a fault in hookc, not in your project. Please report it with this text.' };
}

/** Shows why a command could not do its work. Only a fault in hookc itself gets a stack trace. */
export function printFailure(error: unknown, json: boolean): void {
  const { message, hint } = describe(error);
  if (json) printJson({ error: { message, hint } });
  stderr.print(`${stderr.paint('red', 'error')}: ${printable(message)}`);
  stderr.print(`  ${stderr.paint('cyan', 'hint:')} ${printable(hint)}`);
}
