import picocolors from 'picocolors';
import type { Diagnostic } from './reporter.js';

/** Keeps a project's text from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** A diagnostic as the terminal shows it: place, code, message, frame and hint. */
export function formatDiagnostic(diagnostic: Diagnostic, colour = false): string {
  const { bold, cyan, dim, red, yellow } = picocolors.createColors(colour);
  const { file, line, column, severity, code, message, frame, hint } = diagnostic;
  const label = (severity === 'error' ? red : yellow)(`${severity} ${code}`);
  return [
    `${bold(`${printable(file)}:${line}:${column}`)} ${label}: ${printable(message)}`,
    ...(frame ? [dim(frame)] : []),
    `  ${cyan('hint:')} ${printable(hint)}`,
  ].join('\n');
}
