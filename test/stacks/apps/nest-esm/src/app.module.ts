import { Module } from '@nestjs/common';
import { AuditListener } from './modules/audit/listener.js';
import { OrdersService } from './modules/orders/service.js';
import { PageController } from './page.controller.js';

@Module({ controllers: [PageController], providers: [OrdersService, AuditListener] })
export class AppModule {}
