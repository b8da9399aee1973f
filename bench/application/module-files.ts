import { foldStatement } from './checksum.js';
import type { Implementation, Module } from './model.js';
import { spaced } from './names.js';
import type { Files } from './root-files.js';

/** The name of the declaring module, by hook name. */
type Owners = ReadonlyMap<string, string>;

/** What a module's helper does: only the checksum, or a small piece of real work as well. */
export type Helpers = 'bare' | 'working';

interface Style {
  owners: Owners;
  markers: boolean;
  helpers?: Helpers;
}

const parameters = '(context: Context, amount: number)';

/**
 * The manifest, hook declarations and implementations of one module. Without `markers`, the implementations are
 * the same but nothing refers to hookc.
 */
export function moduleFiles(module: Module, style: Style): Files {
  const folder = `modules/${module.name}`;
  const files = { [`${folder}/module.json`]: manifest(module) };
  if (style.helpers) files[`${folder}/helper.ts`] = helperFiles[style.helpers];
  if (style.markers && module.hooks.length > 0) files[`${folder}/api.ts`] = declarations(module);
  for (const file of new Set(module.implementations.map((implementation) => implementation.file))) {
    const inFile = module.implementations.filter((implementation) => implementation.file === file);
    files[file] = inFile[0]!.className ? hookClass(inFile, style) : conventionFunctions(inFile, style);
  }
  return files;
}

const helperFiles: Record<Helpers, string> = {
  bare: `import type { Context } from '../../context.js';

export function fold(context: Context, value: number): void {
  ${foldStatement('value')}
}
`,
  working: `import type { Context } from '../../context.js';

const counts = new Map<string, number>();

export function fold(context: Context, value: number): void {
  const key = 'item:' + (value % 64);
  counts.set(key, ((counts.get(key) ?? 0) + 1) & 0xffff);
  ${foldStatement('value')}
}
`,
};

function work(value: string, { helpers }: Style): string {
  return helpers ? `fold(context, ${value});` : foldStatement(value);
}

function manifest({ name, weight, dependencies }: Module): string {
  const description = `Provides ${spaced(name)} pages, permissions and settings.`;
  return `${JSON.stringify({ name, description, version: '1.0.0', weight, dependencies }, null, 2)}\n`;
}

function declarations({ hooks }: Module): string {
  const definitions = hooks.map(
    ({ name }) => `
/**
 * Lets modules take part in the "${spaced(name)}" step.
 *
 * @param context The request under way.
 * @param amount How many items the step concerns.
 */
export const ${name} = defineHook<${parameters} => void>();
`,
  );
  return `import { defineHook } from 'hookc';\nimport type { Context } from '../../context.js';\n${definitions.join('')}`;
}

function conventionFunctions(implementations: Implementation[], style: Style): string {
  const functions = implementations.map(
    ({ hook, name, salt }) => `
/** Takes part in the "${spaced(hook)}" step. */
export function ${name}${parameters}: void {
  ${work(`${salt} + amount`, style)}
}
`,
  );
  const imports = style.helpers ? "import { fold } from './helper.js';\n" : '';
  return `${imports}import type { Context } from '../../context.js';\n${functions.join('')}`;
}

function hookClass(implementations: Implementation[], style: Style): string {
  const { owners, markers, helpers } = style;
  const imports = markers ? ["import { Hook } from 'hookc';"] : [];
  imports.push("import type { Context } from '../../../context.js';");
  if (helpers) imports.push("import { fold } from '../helper.js';");

  const methods = implementations.map(({ hook, name, salt, rule }) => {
    // Applications mix both ways to name a hook, and an imported definition costs the compiler more.
    const byDefinition = salt % 3 !== 0;
    if (markers && byDefinition) imports.push(`import { ${hook} } from '../../${owners.get(hook)}/api.js';`);
    const options = rule ? `, ${JSON.stringify(rule)}` : '';
    const decorator = markers ? `\n  @Hook(${byDefinition ? hook : `'${hook}'`}${options})` : '';
    // Reading a field makes the checksum prove that the method was called on its instance.
    return `
  /** Takes part in the "${spaced(hook)}" step. */${decorator}
  ${name}${parameters}: void {
    ${work(`${salt} + amount + this.increment`, style)}
  }
`;
  });

  return `${imports.join('\n')}

export class ${implementations[0]!.className} {
  private readonly increment: number = 1;
${methods.join('')}}
`;
}
