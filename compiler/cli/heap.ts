// Most of what a build allocates stays alive to its end, and by default V8 lets the heap grow to four times that.
import type * as V8 from 'node:v8';
import { lazy } from '../disk/lazy.js';

const v8 = lazy<typeof V8>('node:v8');

/** Collecting more often costs a tenth of the time, which only a project of so many files is worth. */
const MANY_FILES = 20_000;

let isTight = false;

export function fitHeapTo(files: number): void {
  if (isTight || files < MANY_FILES) return;
  isTight = true;
  v8().setFlagsFromString('--heap-growing-percent=15');
}
