export type KeyPath = readonly (string | number)[];

/** Where something stands. It is cheap to make: lines and columns are worked out only for what gets reported. */
export interface Place {
  file: string;
  /** An offset into the file's text. */
  start?: number;
  end?: number;
  /** The path to a value in a manifest or a config. */
  keys?: KeyPath;
  line?: number;
}

export type LinePlace = Place & { line: number };

/** What it takes to show a place. Whoever knows the disk gives it. */
export interface PlaceReader {
  /** A file as diagnostics name it. */
  nameOf(file: string): string;
  /** Throws if the file cannot be read. */
  textOf(file: string): string;
  locateKey(text: string, keys: KeyPath, file: string): { start: number; end?: number };
}

export interface Location {
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
  /** The lines around the place, with a mark under it. Empty where the file cannot be shown. */
  frame: string;
  /** The lines before the place, nearest first. */
  linesAbove: Iterable<string>;
}

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;
const FRAME_WIDTH = 120;

/** Returns a function from an offset to its line, and the offsets at which the lines start. */
export function indexLines(text: string): { starts: number[]; lineAt: (offset: number) => number } {
  const starts = [0];
  for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(text);) starts.push(LINE_BREAK.lastIndex);
  const lineAt = (offset: number): number => {
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
  return { starts, lineAt };
}

function drawFrame(text: string, starts: number[], line: number, column: number, length: number): string {
  // A long line is shown around the column.
  const skip = column > FRAME_WIDTH - 20 ? column - 40 : 0;
  const gutter = String(line + 1).length;
  const rows = [];
  for (let at = Math.max(1, line - 1); at <= Math.min(starts.length, line + 1); at++) {
    const from = starts[at - 1]! + skip;
    const to = Math.min(starts[at] ?? text.length, from + FRAME_WIDTH);
    // Control characters in a project's text must not reach the terminal.
    const source = text
      .slice(from, to)
      .trimEnd()
      .replace(/\p{Cc}/gu, ' ');
    if (at !== line && source === '') continue;
    rows.push(`${at === line ? '>' : ' '} ${String(at).padStart(gutter)} | ${source}`);
    if (at !== line) continue;
    const indent = column - 1 - skip;
    const marks = '^'.repeat(Math.max(1, Math.min(length, source.length - indent)));
    rows.push(`  ${' '.repeat(gutter)} | ${' '.repeat(indent)}${marks}`);
  }
  return rows.join('\n');
}

function* readUpwards(text: string, starts: number[], from: number): Generator<string> {
  for (let line = from; line >= 1; line--) yield text.slice(starts[line - 1], starts[line]);
}

/** Returns a function that locates places, and reads each file once. */
export function createLocator({ textOf, locateKey }: PlaceReader): (place: Place) => Location {
  const files = new Map<string, ({ text: string } & ReturnType<typeof indexLines>) | undefined>();
  const open = (file: string): ReturnType<typeof files.get> => {
    try {
      const text = textOf(file);
      return { text, ...indexLines(text) };
    } catch {
      return undefined;
    }
  };
  return (place) => {
    const isInside = place.start !== undefined || place.keys !== undefined || place.line !== undefined;
    if (isInside && !files.has(place.file)) files.set(place.file, open(place.file));
    const source = isInside ? files.get(place.file) : undefined;
    if (!source) return { line: place.line ?? 1, column: 1, frame: '', linesAbove: [] };
    const { text, starts, lineAt } = source;
    const span = place.keys ? locateKey(text, place.keys, place.file) : place;
    const start = Math.min(span.start ?? starts[(place.line ?? 1) - 1] ?? 0, text.length);
    const line = lineAt(start);
    const column = start - starts[line - 1]! + 1;
    const frame = drawFrame(text, starts, line, column, (span.end ?? start) - start);
    return { line, column, frame, linesAbove: readUpwards(text, starts, line - 1) };
  };
}
