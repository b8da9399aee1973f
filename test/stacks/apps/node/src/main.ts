import { createServer } from 'node:http';
import { receipt } from './modules/shop/till.ts';

createServer((_, response) => response.end(`server ${receipt()}`)).listen(Number(process.env.PORT), '127.0.0.1');
