import { expect, test } from 'vitest';
import { receipt } from '../features/shop/till';

test('the receipt', () => expect(receipt()).toBe(process.env.RECEIPT));
