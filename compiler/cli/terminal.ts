import type Picocolors from 'picocolors';
import { lazy } from '../disk/lazy.js';

export type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';
export type Paint = (colour: Colour, text: string) => string;

export interface Channel {
  /** Whether a person is watching. */
  isTerminal(): boolean;
  hasColour(): boolean;
  paint: Paint;
  write(text: string): void;
  /** Adds the line break. */
  print(text: string): void;
}

const picocolors = lazy<typeof Picocolors>('picocolors');

function onWriteError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough. That is no failure, and the exit code stays the command's.
  if (['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '')) return;
  process.once('exit', () => (process.exitCode ||= 1));
  if (process.stderr.writable) process.stderr.write(`error: The output could not be written: ${error.message}\n`);
}

function createChannel(name: 'stdout' | 'stderr'): Channel {
  let opened: NodeJS.WriteStream | undefined;
  let colours: ReturnType<typeof Picocolors.createColors> | undefined;
  // Node makes a stream when it is first asked for, and most runs never write to stderr.
  const stream = (): NodeJS.WriteStream => (opened ??= process[name].once('error', onWriteError).on('error', () => {}));
  const isTerminal = (): boolean => !!stream().isTTY && process.env.TERM !== 'dumb';
  const hasColour = (): boolean => isTerminal() && !process.env.NO_COLOR;
  return {
    isTerminal,
    hasColour,
    paint: (colour, text) => (text && hasColour() ? (colours ??= picocolors().createColors(true))[colour](text) : text),
    write: (text) => void stream().write(text),
    print: (text) => void stream().write(`${text}\n`),
  };
}

export const stdout = createChannel('stdout');
export const stderr = createChannel('stderr');

export function printJson(value: unknown): void {
  stdout.print(JSON.stringify(value, undefined, 2));
}
