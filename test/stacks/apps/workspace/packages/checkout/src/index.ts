import { lines } from '#hooks';

export const checkout = (): string => `[${lines().join(' ')}]`;
