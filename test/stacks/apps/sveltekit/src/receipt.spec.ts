import { expect, test } from 'vitest';
import { receipt } from './modules/shop/till';

test('the receipt', () => expect(receipt()).toBe(process.env.RECEIPT));
