import { receipt } from './modules/shop/till';

Bun.serve({ hostname: '127.0.0.1', port: process.env.PORT, fetch: () => new Response(`server ${receipt()}`) });
