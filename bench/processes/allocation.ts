// Prints the bytes that each driver of a bundle allocates per call. Needs --expose-gc and a large young generation.
import { pathToFileURL } from 'node:url';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import type { Drive, Input, Output } from './protocol.js';

const { file, drivers, calls }: Input<'allocation'> = JSON.parse(process.argv[2]!);
const bundle: Record<string, Drive> = await import(pathToFileURL(file).href);
const context = { checksum: 0 };

function bytesAllocated(drive: Drive, count: number): number {
  globalThis.gc!();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  drive(context, count);
  const after = getHeapStatistics().used_heap_size;
  // The heap's growth is what was allocated only if nothing was freed meanwhile.
  if (profiler.stop().statistics.length > 0) throw new Error('A garbage collection ran during the measurement.');
  return after - before;
}

const bytes: Output<'allocation'> = drivers.map((driver) => {
  for (let turn = 0; turn < 100; turn++) bundle[driver]!(context, 500);
  // Compiling allocates too, but only once; what a call allocates shows in every sample.
  const least = (count: number): number =>
    Math.min(...Array.from({ length: 3 }, () => bytesAllocated(bundle[driver]!, count)));
  // With no calls, what remains is the cost of reading the heap's size.
  return Math.max(0, least(calls) - least(0)) / calls;
});

console.log(JSON.stringify(bytes));
