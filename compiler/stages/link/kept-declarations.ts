// Every build needs the name and options of each hook, but an edit needs the rest of only a few. So that part stays
// unread in the cache until someone asks for it.
import type { Kept, Memory } from '../../cache/memory.js';
import { digestFor } from '../../cache/sharing.js';
import type { Module } from '../modules/index.js';
import type { Declared } from './declared.js';
import type { Declaration, OwnDeclaration } from './model.js';

type Head = Pick<OwnDeclaration, 'name' | 'identifier' | 'key' | 'options'>;

/** A spread would copy only its head. The second interface makes sure that no optional field is forgotten. */
class KeptDeclaration implements Declaration, Record<keyof Declaration, unknown> {
  readonly owner: Module;
  readonly name: string;
  readonly identifier: string;
  readonly key: string | undefined;
  readonly options: Head['options'];
  readonly #kept: Kept<Declared>;
  readonly #at: number;

  constructor(owner: Module, head: Head, kept: Kept<Declared>, at: number) {
    this.owner = owner;
    this.name = head.name;
    this.identifier = head.identifier;
    this.key = head.key;
    this.options = head.options;
    this.#kept = kept;
    this.#at = at;
  }

  get #whole(): OwnDeclaration {
    return this.#kept.result.declarations[this.#at]!;
  }
  get parameters(): OwnDeclaration['parameters'] {
    return this.#whole.parameters;
  }
  get signature(): OwnDeclaration['signature'] {
    return this.#whole.signature;
  }
  get doc(): OwnDeclaration['doc'] {
    return this.#whole.doc;
  }
  get source(): OwnDeclaration['source'] {
    return this.#whole.source;
  }
  get place(): OwnDeclaration['place'] {
    return this.#whole.place;
  }
}

function headOf({ name, identifier, key, options }: OwnDeclaration): Head {
  return { name, identifier, key, options };
}

/** `declared` is their version. An edit that only moves a class of the module leaves it as it was. */
export function declarationsOf(
  module: Module,
  kept: Kept<Declared>,
  memory: Memory,
): { declarations: Declaration[]; declared: number } {
  const summary = memory.keep(`hooks of ${module.name}`, [kept.version], () => {
    const { declarations } = kept.result;
    return { heads: declarations.map(headOf), sum: digestFor(memory, () => declarations) };
  });
  const declarations = memory.hold(`declarations ${module.name}`, [module, summary.version], () =>
    summary.result.heads.map((head, at) => new KeptDeclaration(module, head, kept, at)),
  );
  return { declarations, declared: summary.version };
}
