import { receipt } from './modules/shop/till.ts';

Deno.serve({ hostname: '127.0.0.1', port: Number(Deno.env.get('PORT')) }, () => new Response(`server ${receipt()}`));
