// The changes that `init` makes. Each only adds, and adds nothing the second time.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Config } from '../../../runtime/config.js';
import { baseName, parentOf, statOf } from '../../disk/paths.js';
import type { Project } from '../../pipeline/result.js';
import { areNamesTaken, EXAMPLE, exampleFiles, findModulesFolder } from './examples.js';
import { addImports } from './package-file.js';
import { jsonStep, type NextStep, type Setup } from './step.js';
import type { Toolchain } from './toolchain.js';

export interface Log {
  created: string[];
  updated: string[];
  /** What was left as it is, and may need a look. */
  notes: string[];
}

export function hasExample({ linked }: Project): boolean {
  return linked.hooks.byName.get(EXAMPLE.hook)?.owner.name === EXAMPLE.owner;
}

/** A config file that is there may be a script, so changing it is left to the user, as a step. */
export function addConfig({ settings: { root, configFile } }: Project, needed: Config, log: Log): NextStep[] {
  if (Object.keys(needed).length === 0) return [];
  if (configFile) return [jsonStep(`Add this to the config in ${baseName(configFile)}:`, baseName(configFile), needed)];
  writeFileSync(`${root}/hookc.config.json`, `${JSON.stringify(needed, undefined, 2)}\n`, { flag: 'wx' });
  log.created.push('hookc.config.json');
  return [];
}

export function addExamples(project: Project, toolchain: Toolchain, log: Log): void {
  const folder = findModulesFolder(project, toolchain);
  if (folder === undefined) {
    log.notes.push('No example was added: the globs in the config\'s "modules" would not find a new module.');
  } else if (areNamesTaken(project, folder)) {
    const names = Object.values(EXAMPLE).join(', ');
    if (!hasExample(project)) log.notes.push(`No example was added: one of its names (${names}) is in use.`);
  } else {
    for (const [name, text] of Object.entries(exampleFiles(toolchain))) {
      const path = posix.join(folder, name);
      mkdirSync(parentOf(`${project.settings.root}/${path}`), { recursive: true });
      writeFileSync(`${project.settings.root}/${path}`, text, { flag: 'wx' });
      log.created.push(path);
    }
  }
}

function importsFor({ out, typescript, compiledPath }: Setup): Record<string, unknown> {
  const entry = (name: string): unknown => {
    const source = `${out}/${name}${typescript ? '.ts' : '.js'}`;
    return compiledPath ? { types: `./${source}`, default: `./${compiledPath(source)}` } : `./${source}`;
  };
  return { '#hooks': entry('index'), '#hooks/*': entry('*') };
}

export function addImportEntries(setup: Setup, log: Log): void {
  const { root, out, manifest, isModule } = setup;
  if (out.startsWith('../')) {
    log.notes.push(`"imports" in package.json cannot reach ${out}, so #hooks needs a bundler plugin.`);
    return;
  }
  const missing: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(importsFor(setup))) {
    if (!Object.hasOwn(manifest.imports, key)) missing[key] = value;
    else if (!isDeepStrictEqual(manifest.imports[key], value))
      log.notes.push(`package.json keeps its own "${key}". For this project it would be ${JSON.stringify(value)}.`);
  }
  if (Object.keys(missing).length === 0) return;
  const fresh = `{\n  "private": true${isModule ? ',\n  "type": "module"' : ''}\n}\n`;
  writeFileSync(`${root}/package.json`, addImports(manifest.text ?? fresh, missing));
  log[manifest.text === undefined ? 'created' : 'updated'].push('package.json');
}

export function addIgnoreLine({ root, out }: Setup, log: Log): void {
  if (out.startsWith('../')) return;
  const file = `${root}/.gitignore`;
  const text = statOf(file) && readFileSync(file, 'utf8');
  const pattern = out.replace(/[*?[\]\\]|^[#!]/g, '\\$&');
  const spellings = [pattern, `/${pattern}`, baseName(pattern), `**/${baseName(pattern)}`];
  if (text?.split('\n').some((line) => spellings.includes(line.trim().replace(/\/\**$/, '')))) return;
  const lineBreak = text?.includes('\r\n') ? '\r\n' : '\n';
  const lead = text === undefined ? `node_modules/${lineBreak}` : text === '' || text.endsWith('\n') ? '' : lineBreak;
  appendFileSync(file, `${lead}/${pattern}/${lineBreak}`);
  log[text === undefined ? 'created' : 'updated'].push('.gitignore');
}
