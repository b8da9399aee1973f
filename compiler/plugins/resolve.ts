// Where `#hooks` and the imports of generated code lead.
import { posix } from 'node:path';
import { suggest } from '../diagnostics/suggest.js';
import { isInside, parentOf, statOf } from '../disk/paths.js';
import { EXTENSIONS } from '../disk/resolver.js';
import { readText } from '../disk/text.js';
import type { Build, Project } from '../pipeline/result.js';
import { extensionOf } from '../stages/emit/target.js';
import { isGeneratedSpecifier, isRelative } from '../stages/evaluate/resolve.js';

/** `failed`: the compiler has reported errors, and whatever stands in `out` is out of date. */
export type Resolution = { file: string } | { error: string } | { failed: true };

const ENTRY = /^#hooks(?:$|\/(?:index|registry)$|\/groups\/)/;

/** `#` imports are private to each package, and one that knows nothing of hookc may well have a `#hooks`. */
function isForeign(importer: string, { root, project }: Build): boolean {
  const directory = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(importer)?.[0];
  if (directory === undefined || isInside(directory, root) || project?.modules.moduleOf(importer)) return false;
  const manifest = `${directory}/package.json`;
  return !!statOf(manifest) && !/"hookc"\s*:/.test(readText(manifest));
}

function resolveEntry(specifier: string, { target, files }: Project): Resolution {
  const name = specifier.slice('#hooks/'.length) || 'index';
  const extension = extensionOf(target);
  if (files.has(name + extension)) return { file: `${target.out}/${name}${extension}` };
  const groups = [...files.keys()].flatMap((path) => /^groups\/(.+)(?<!\.d)\.[jt]s$/.exec(path)?.[1] ?? []);
  const group = name.slice('groups/'.length);
  const guess = suggest(group, groups);
  const known = groups.length > 0 ? `The groups are: ${groups.join(', ')}.` : 'Give a hook the "group" option.';
  const hint = guess === undefined ? known : `Did you mean "${guess}"?`;
  return { error: `Cannot import "${specifier}": no hook is in the group "${group}". ${hint}` };
}

/** Generated code may name a `.ts` file by its `.js` output, and writes paths as URLs. Not every bundler follows. */
function resolveSource(path: string, { target, modules }: Project): Resolution | undefined {
  const source = path.replace(/\.(m?)js$/, '.$1ts');
  const named = target.typescript ? [source, `${source}x`, path] : [decodeURIComponent(path)];
  const completed = target.importExtension === 'none' ? EXTENSIONS.map((extension) => named.at(-1) + extension) : [];
  const candidates = [...completed, ...named];
  const file = candidates.find(modules.isScanned) ?? candidates.find((candidate) => statOf(candidate)?.isFile());
  return file === undefined ? undefined : { file };
}

/** Undefined for an import that is the bundler's own business. */
export function resolveImport(specifier: string, importer: string, build: Build): Resolution | undefined {
  const { project, ok } = build;
  if (isGeneratedSpecifier(specifier)) {
    if (!ENTRY.test(specifier) || isForeign(importer, build)) return undefined;
    return project && ok ? resolveEntry(specifier, project) : { failed: true };
  }
  if (!project || !isRelative(specifier) || !isInside(project.target.out, importer)) return undefined;
  return resolveSource(posix.join(parentOf(importer), specifier), project);
}
