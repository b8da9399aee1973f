import { Test } from '@nestjs/testing';
import { expect, test } from 'vitest';
import { AppModule } from './app.module.js';
import { PageController } from './page.controller.js';

test('the page', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  expect(module.get(PageController).page()).toBe(`server ${process.env.RECEIPT} audited while placing`);
});
