import { Controller, Get } from '@nestjs/common';
import { OrdersService } from './modules/orders/service';
import { receipt } from './modules/shop/till';

@Controller()
export class PageController {
  constructor(private readonly orders: OrdersService) {}

  @Get()
  page(): string {
    return `server ${receipt()} ${this.orders.place()}`;
  }
}
