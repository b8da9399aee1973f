import { Test } from '@nestjs/testing';
import { AppModule } from './app.module';
import { PageController } from './page.controller';

test('the page', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  expect(module.get(PageController).page()).toBe(`server ${process.env.RECEIPT} audited while placing`);
});
