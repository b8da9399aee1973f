import { Injectable } from '@nestjs/common';
import { Hook } from 'hookc';
import { OrdersService } from '../orders/service';

@Injectable()
export class AuditListener {
  constructor(private readonly orders: OrdersService) {}

  @Hook('placed')
  note(): string {
    return `audited while ${this.orders.state}`;
  }
}
