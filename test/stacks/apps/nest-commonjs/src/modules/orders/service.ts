import { Injectable } from '@nestjs/common';
import { placed } from '#hooks';

@Injectable()
export class OrdersService {
  state = 'idle';

  place(): string {
    this.state = 'placing';
    return placed().join();
  }
}
