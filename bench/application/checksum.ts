// The work that every implementation does: it folds a number into a checksum, in a way that depends on the order.
// It is as little as will do, so that the figures show the dispatch. 24 bits keep each step a small integer, so that
// the work itself never allocates.
import type { Application } from './model.js';

/** The statement that folds the expression `value` into `context.checksum`. */
export const foldStatement = (value: string | number): string =>
  `context.checksum = (context.checksum * 3 + (${value})) & 0xffffff;`;

/** The checksum after firing every hook once with `amount` as the second argument. */
export function expectedChecksum({ hooks }: Application, amount: number): number {
  return hooks
    .flatMap((hook) => hook.implementations)
    .reduce((checksum, { salt, className }) => (checksum * 3 + salt + amount + (className ? 1 : 0)) & 0xffffff, 0);
}
