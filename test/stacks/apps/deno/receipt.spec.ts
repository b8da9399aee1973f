import { receipt } from './modules/shop/till.ts';

Deno.test('the receipt', () => {
  if (receipt() !== Deno.env.get('RECEIPT')) throw new Error(`The receipt is ${receipt()}.`);
});
