// A hook that an earlier process has planned. What every build asks of every hook is stored; a question about anything
// else has its run planned again.
import type { Summarised } from '../../cache/memory.js';
import type { HookTable } from '../link/hooks.js';
import { optionsOf } from './family.js';
import type { PlannedHook, PlannedRun } from './model.js';

type Head = [name: string, stamp: string, count: number, imports: string[]];

/** A spread would copy only its head. The second interface makes sure that no optional field is forgotten. */
class KeptHook implements PlannedHook, Record<keyof PlannedHook, unknown> {
  readonly name: string;
  readonly stamp: string;
  readonly count: number;
  readonly imports: string[];
  readonly declaration: PlannedHook['declaration'];
  readonly family: PlannedHook['family'];
  readonly options: PlannedHook['options'];
  readonly #plan: () => PlannedRun;
  readonly #at: number;

  constructor(head: Head, table: HookTable, plan: () => PlannedRun, at: number) {
    this.name = head[0];
    this.stamp = head[1];
    this.count = head[2];
    this.imports = head[3];
    this.declaration = table.byName.get(this.name);
    this.family = this.declaration ? undefined : table.familyOf(this.name);
    this.options = optionsOf(this.declaration ?? this.family?.declaration);
    this.#plan = plan;
    this.#at = at;
  }

  get #whole(): PlannedHook {
    return this.#plan().hooks[this.#at]!;
  }
  get implementations(): PlannedHook['implementations'] {
    return this.#whole.implementations;
  }
  get bindings(): PlannedHook['bindings'] {
    return this.#whole.bindings;
  }
  get repaired(): PlannedHook['repaired'] {
    return this.#whole.repaired;
  }
  get hasCycle(): PlannedHook['hasCycle'] {
    return this.#whole.hasCycle;
  }
  get baseOrder(): PlannedHook['baseOrder'] {
    return this.#whole.baseOrder;
  }
  get rules(): PlannedHook['rules'] {
    return this.#whole.rules;
  }
  get dropped(): PlannedHook['dropped'] {
    return this.#whole.dropped;
  }
  get variants(): PlannedHook['variants'] {
    return this.#whole.variants;
  }
}

export function headsOf({ hooks }: PlannedRun): Head[] {
  return hooks.map(({ name, stamp, count, imports }) => [name, stamp, count, imports]);
}

export function hooksOf({ summary, done, whole }: Summarised<PlannedRun, Head[]>, table: HookTable): PlannedHook[] {
  return done?.hooks ?? summary.result.map((head, at) => new KeptHook(head, table, whole, at));
}
