// What the README and the getting-started page tell a reader to do. Tests take it from here, so the pages cannot drift.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { checkout, writeFiles } from '../support/project.js';

const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
const page = readFileSync(join(checkout, 'docs/getting-started.md'), 'utf8');

function readmeCommand(purpose) {
  const row = readme.split('\n').find((line) => line.startsWith(`| ${purpose}`));
  return /`(npm [^`]+)`/.exec(row)[1];
}

const linesOf = (block) => block.trim().split('\n');
const [cloneBlock, ...projectBlocks] = Array.from(page.matchAll(/^```(\w+)\n([^]*?)^```/gm), ([, language, text]) => ({
  language,
  text,
}));

export const README = { pack: readmeCommand('make the package'), use: readmeCommand('use it') };

export const GETTING_STARTED = {
  pack: linesOf(cloneBlock.text).join(' && '),
  installTarball: /^npm install .*\.tgz$/m.exec(page)[0],
  installFromGit: /`(npm install [^`]*git\+[^`]+)`/.exec(page)[1],
};

/**
 * Does in `root` all that the getting-started page says once the tarball is made, and checks each output that it shows.
 * `type` runs a command in a folder and gives its output. Returns the outputs that were checked.
 */
export function followGettingStarted(root, type) {
  const checked = [];
  let output;
  for (const { language, text } of projectBlocks) {
    if (language === 'sh') {
      for (const line of linesOf(text)) output = type(root, line);
    } else if (language === 'text') {
      expect(output).toBe(text);
      checked.push(output);
    } else {
      // A block that names an existing file quotes what `init` wrote. Any other is for the reader to save.
      const [, path, code] = /^\/\/ (\S+)\n([^]*)/.exec(text);
      if (existsSync(join(root, path))) expect(readFileSync(join(root, path), 'utf8')).toBe(code);
      else writeFiles(root, { [path]: text });
    }
  }
  return checked;
}
