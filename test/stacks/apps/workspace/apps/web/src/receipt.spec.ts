import { expect, test } from 'vitest';
import { checkout } from '@shop/checkout';

test('the receipt', () => expect(checkout()).toBe(process.env.RECEIPT));
