import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, temporaryFolder, writeFiles } from '../support/project.js';
import { type } from './shell.js';

test('the getting-started page leads from an empty folder to a running hook', () => {
  const root = temporaryFolder();
  const page = readFileSync(join(checkout, 'docs/getting-started.md'), 'utf8');
  const seen = [];
  let output;
  for (const [, language, block] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    if (language === 'sh') {
      for (const line of block.trim().split('\n')) output = type(root, line);
    } else if (language === 'text') {
      expect(output).toBe(block);
      seen.push(output);
    } else {
      // A block that names an existing file quotes what `init` wrote. Any other is for the reader to save.
      const [, path, code] = /^\/\/ (\S+)\n([^]*)/.exec(block);
      if (existsSync(join(root, path))) expect(readFileSync(join(root, path), 'utf8')).toBe(code);
      else writeFiles(root, { [path]: block });
    }
  }
  expect(seen[0]).toBe('Hello, world!\n');
  expect(existsSync(join(root, 'hookc-report.html'))).toBe(true);
});
