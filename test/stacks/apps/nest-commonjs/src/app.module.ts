import { Module } from '@nestjs/common';
import { AuditListener } from './modules/audit/listener';
import { OrdersService } from './modules/orders/service';
import { PageController } from './page.controller';

@Module({ controllers: [PageController], providers: [OrdersService, AuditListener] })
export class AppModule {}
