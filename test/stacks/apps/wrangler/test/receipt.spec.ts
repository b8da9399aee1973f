import { expect, test } from 'vitest';
import { receipt } from '../src/modules/shop/till';

test('the receipt', () => expect(receipt()).toBe(process.env.RECEIPT));
