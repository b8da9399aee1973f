import type { PlaceReader } from '../diagnostics/place.js';
import { locateKey } from './json.js';
import { relativePath } from './paths.js';
import { readText } from './text.js';

/** Lets diagnostics show the files of the project in `root`. */
export function placesIn(root: string): PlaceReader {
  return { nameOf: (file) => relativePath(root, file) || '.', textOf: readText, locateKey };
}
