import type { Lineage } from '../../packages/model.js';

/** What an exported class leaves to its subclasses. A static method runs on the first such class that has it, only. */
export function handDown<Given extends Lineage>(lineage: Given, isAbstract: boolean): Given {
  const { methods, statics = [] } = lineage;
  return {
    ...lineage,
    methods: methods.flatMap((method) => (method.static ? [] : isAbstract ? method : { ...method, repeats: true })),
    statics: [...statics, ...methods.flatMap((method) => (method.static ? method.member : []))],
  };
}
