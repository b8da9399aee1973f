import { defineHook } from 'hookc';

export const placed = defineHook<() => string>({ kind: 'collect' });
