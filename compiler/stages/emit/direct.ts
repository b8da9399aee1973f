// A dispatcher that only makes direct calls, and the file of a hook that needs no other kind.
import { bodyOf, parametersOf } from './body.js';
import { functionOf } from './calls.js';
import { GeneratedFile, type Face, type FunctionCode } from './file.js';
import { genericSignature, isGeneric } from './generic.js';
import { exportsOf, stemOf } from './layout.js';
import type { BareHook, Called } from './model.js';
import type { Target } from './target.js';
import { docComment, indent, list, quote } from './text.js';

/** Whether nothing at run time can change what its dispatcher calls. */
export function isDirect({ options }: BareHook): boolean {
  return !options.variants && !options.open;
}

export function withoutKey(hook: BareHook): readonly string[] {
  return hook.options.kind === 'wrap' ? ['core', ...parametersOf(hook)] : parametersOf(hook);
}

/** Names the dispatchers before anything else takes their names, and keeps imports from hiding behind parameters. */
export function claimNames(file: GeneratedFile, hooks: BareHook[]): string[] {
  const names = hooks.map((hook) => file.names.claim(hook.declaration?.identifier ?? hook.name));
  for (const hook of hooks) file.names.reserve(parametersOf(hook));
  return names;
}

/** With nothing to call, a dispatcher reads at most what it returns. The underscore tells `noUnusedParameters` so. */
function withUnusedMarked(hook: BareHook): readonly string[] {
  const { kind } = hook.options;
  const returned = kind === 'waterfall' || kind === 'alter' ? parametersOf(hook)[0] : undefined;
  if (kind === 'wrap') return withoutKey(hook);
  return parametersOf(hook).map((name, at) => (name === returned ? name : name.replace(/[^.].*/, `_unused${at + 1}`)));
}

export function directFunction(
  file: GeneratedFile,
  hook: BareHook,
  name: string,
  implementations: Called[],
): FunctionCode {
  return {
    name,
    parameters: implementations.length > 0 ? withoutKey(hook) : withUnusedMarked(hook),
    ...bodyOf(file, hook, implementations),
  };
}

export function publicFace(file: GeneratedFile, { declaration, name }: BareHook): Face {
  const { identifier, doc, options } = declaration!;
  const type = (): string => `${file.sibling('Declared')}[${quote(name)}]`;
  return {
    exportAs: identifier,
    doc: docComment(
      options.deprecated === undefined ? doc : `${doc ? `${doc}\n` : ''}@deprecated ${options.deprecated}`,
    ),
    signature: isGeneric(declaration!)
      ? genericSignature(file, declaration!)
      : `(...args: ${type()}['arguments']): ${type()}['result']`,
  };
}

export function listOf(file: GeneratedFile, { implementations }: BareHook): string {
  return list(implementations.map((each) => functionOf(file, each)));
}

/** Gives the implementations of a hook, or by its name those of a variant, as functions in the order of the description. */
export function callsFunction(file: GeneratedFile, hook: BareHook, variants: BareHook[]): string[] {
  const parameter = variants.length > 0 ? `key${file.typed('?: string')}` : '';
  return [
    `export function ${exportsOf(hook).calls}(${parameter})${file.typed(': Call[]')} {`,
    ...indent([
      ...variants.map((variant) => `if (key === ${quote(variant.name)}) return ${listOf(file, variant)};`),
      `return ${listOf(file, hook)};`,
    ]),
    '}',
  ];
}

/** A hook's file with nothing in it yet, and the name that its dispatcher is to have. */
export function openHookFile(hook: BareHook, target: Target): [file: GeneratedFile, name: string] {
  const file = new GeneratedFile(stemOf(hook), target);
  const [name] = claimNames(file, [hook]);
  file.names.reserve([exportsOf(hook).calls]);
  return [file, name!];
}

/** For a hook that `isDirect`. */
export function directHookFile(hook: BareHook, target: Target): GeneratedFile {
  const [file, name] = openHookFile(hook, target);
  const code = directFunction(file, hook, name, hook.implementations);
  const face = hook.declaration ? publicFace(file, hook) : { exportAs: exportsOf(hook).dispatcher };
  file.addFunction(Object.assign(code, face));
  if (hook.implementations.length > 0) file.add(callsFunction(file, hook, []));
  return file;
}
