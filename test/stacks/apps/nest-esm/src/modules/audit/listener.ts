import { Injectable } from '@nestjs/common';
import { Hook } from 'hookc';
import { OrdersService } from '../orders/service.js';

@Injectable()
export class AuditListener {
  constructor(private readonly orders: OrdersService) {}

  @Hook('placed')
  note(): string {
    return `audited while ${this.orders.state}`;
  }
}
