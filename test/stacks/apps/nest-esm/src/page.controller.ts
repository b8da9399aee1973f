import { Controller, Get } from '@nestjs/common';
import { OrdersService } from './modules/orders/service.js';
import { receipt } from './modules/shop/till.js';

@Controller()
export class PageController {
  constructor(private readonly orders: OrdersService) {}

  @Get()
  page(): string {
    return `server ${receipt()} ${this.orders.place()}`;
  }
}
