// Published packages: their decorators are compiled away, so hookc.index.json says what they declare and implement.
import { validate } from '../config/validate.js';
import type { Report } from '../diagnostics/reporter.js';
import { readJson } from '../files/json.js';
import type { Module } from '../modules/index.js';
import { INDEX_VERSION, indexSchema, type PackageIndex } from '../pack/format.js';
import type { HookTable } from './hooks.js';
import type { Callee, Declaration, Lineage, LinePlace, Source } from './model.js';

export type PublishedSymbol = { is: 'published-hook'; name: string } | { is: 'published-class'; lineage: Lineage };
/** By specifier, then by export. */
export type PublishedExports = Map<string, Map<string, PublishedSymbol>>;

export interface PublishedModule {
  declarations: Declaration[];
  callees(hooks: HookTable): Callee[];
}

function readIndex(module: Module, file: string, report: Report): PackageIndex | undefined {
  const raw = readJson(file, report);
  const version = (raw as { version?: unknown } | null | undefined)?.version;
  if (typeof version === 'number' && version > INDEX_VERSION) {
    return void report('index-version', { file, keys: ['version'] }, module.packageName!, version, INDEX_VERSION);
  }
  return raw === undefined ? undefined : validate(indexSchema, raw, 'The index', (keys) => ({ file, keys }), report);
}

/** Also adds the package's definitions and classes to `published`. */
export function readPublished(
  module: Module,
  indexFile: string,
  published: PublishedExports,
  report: Report,
): PublishedModule {
  const { hooks = [], implementations = [], classes = [] } = readIndex(module, indexFile, report) ?? {};
  const placeOf = ({ file, line }: { file: string; line: number }): LinePlace => ({
    file: `${module.directory}/${file}`,
    line,
  });
  const sourceOf = (entry: { from: string; export: string }): Source => ({
    from: module.packageName + entry.from.slice(1),
    name: entry.export,
    isPackage: true,
  });
  const publish = ({ from, name }: Source, symbol: PublishedSymbol): void => {
    published.set(from, (published.get(from) ?? new Map<string, PublishedSymbol>()).set(name, symbol));
  };

  const declarations = hooks.map((entry): Declaration => {
    const { identifier, options, parameters, doc } = entry;
    const name = options.name ?? identifier;
    publish(sourceOf(entry), { is: 'published-hook', name });
    return {
      name,
      identifier,
      owner: module,
      options,
      parameters,
      doc,
      source: sourceOf(entry),
      place: placeOf(entry),
    };
  });
  for (const entry of classes) {
    const methods: Lineage['methods'] = [];
    for (const { member, async, hook, options, ...rest } of entry.methods) {
      const use = { hook, options, place: placeOf(rest) };
      if (!methods.find((method) => method.member === member)?.uses.push(use))
        methods.push({ member, async, place: use.place, uses: [use] });
    }
    publish(sourceOf(entry), {
      is: 'published-class',
      lineage: { methods, inherits: [module.name, ...entry.inherits] },
    });
  }

  const callees = (table: HookTable): Callee[] => {
    const byExport = new Map<string, Callee>();
    for (const entry of implementations) {
      const { name, form, member, async, tentative, inherits = [], options } = entry;
      const place = placeOf(entry);
      const key = JSON.stringify([entry.from, entry.export, member, entry.static]);
      if (!byExport.has(key))
        byExport.set(key, {
          name,
          form,
          source: sourceOf(entry),
          member,
          static: entry.static,
          async,
          tentative,
          inherits,
          place,
          uses: [],
        });
      byExport
        .get(key)!
        .uses.push({ hook: form === 'convention' ? table.nameOfConvention(entry.hook) : entry.hook, options, place });
    }
    return [...byExport.values()];
  };
  return { declarations, callees };
}
