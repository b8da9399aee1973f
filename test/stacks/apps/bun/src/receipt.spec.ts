import { expect, test } from 'bun:test';
import { receipt } from './modules/shop/till';

test('the receipt', () => expect(receipt()).toBe(process.env.RECEIPT));
