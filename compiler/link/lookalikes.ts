// Functions that look like implementations by their names, and are none. Each warning needs a known hook in the name,
// so ordinary helpers stay quiet.
import { createTypoFinder } from '../diagnostics/suggest.js';
import type { Module } from '../modules/index.js';
import type { HookContext } from './context.js';
import { isMarked } from './evaluate.js';
import { classify, type Exported } from './exported.js';
import { afterPrefix, conventionName, isPassedOn } from './functions.js';
import type { FileScope } from './symbols.js';

export type LookalikeCheck = (module: Module, files: FileScope[], exported: Exported[]) => void;

export function createLookalikeCheck(implemented: ReadonlySet<string>, context: HookContext): LookalikeCheck {
  const { report, hooks, modules, markers } = context;
  const byPrefix = new Map(modules.all.flatMap((module) => module.prefixes.map((prefix) => [prefix, module] as const)));
  const isDeclared = (rest: string): boolean => !!hooks.declarationOf(hooks.nameOfConvention(rest));
  const isHook = (rest: string | undefined): rest is string =>
    rest !== undefined && (isDeclared(rest) || implemented.has(rest));

  const checkPrefix = (module: Module, entry: Exported): void => {
    const name = conventionName(entry);
    const own = afterPrefix(name, module);
    // A function that is named after a hook, such as `user_login`, is not the module `user` on the hook `login`.
    if ((own !== undefined && isDeclared(own)) || isDeclared(name)) return;
    for (let cut = name.indexOf('_') + 1; cut > 0; cut = name.indexOf('_', cut) + 1) {
      const [prefix, rest] = [name.slice(0, cut), name.slice(cut)];
      const other = byPrefix.get(prefix);
      if (
        other === module ||
        !(own === undefined ? isHook(rest) : isDeclared(rest)) ||
        isPassedOn(entry, module, context)
      )
        continue;
      const right = module.prefixes[0] + rest;
      if (other) return report('foreign-prefix', entry.place, name, other.name, right);
      if (own === undefined && createTypoFinder(() => module.prefixes)(prefix))
        return report('near-miss', entry.place, name, 'a convention function', right);
    }
  };

  /** Its name stands in a marker, as in `implement(hook, blog_cron)`. */
  const isWrapped = (name: string, file: FileScope): boolean =>
    file.facts.bindings.some(
      (binding) =>
        binding.value.type === 'call' &&
        binding.value.args.some((argument) => argument.type === 'name' && argument.name === name) &&
        isMarked(markers.valueOf({ scope: file, binding }), 'implement'),
    );

  return (module, files, exported) => {
    for (const entry of exported) if (entry.value?.is === 'function') checkPrefix(module, entry);
    for (const file of files) {
      const { bindings, lookalikes } = file.facts;
      for (const { name, start, end, commonjs } of lookalikes) {
        const rest = afterPrefix(name, module);
        const place = { file: file.file, start, end };
        if (commonjs && rest !== undefined) report('commonjs-export', place, name);
        else if (isHook(rest) && !file.bindings.has(name)) report('convention-not-exported', place, name, rest);
      }
      for (const binding of bindings) {
        const { name, start, end } = binding;
        const rest = afterPrefix(name, module);
        const isOffered = file.exports.has(name)
          ? !file.exports.get(name)!.typeOnly
          : file.exports.get('default')?.local === name;
        if (isOffered || !isHook(rest) || lookalikes.some((other) => other.commonjs && other.name === name)) continue;
        const value = classify({ scope: file, binding }, markers);
        const isExportedElsewhere = exported.some(
          (entry) => entry.origin?.binding === binding && afterPrefix(entry.source.name, module),
        );
        if ((value?.is === 'function' || value?.is === 'unknown') && !isExportedElsewhere && !isWrapped(name, file)) {
          report('convention-not-exported', { file: file.file, start, end }, name, rest);
        }
      }
    }
  };
}
