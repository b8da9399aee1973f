import { createServer } from 'node:http';
import { checkout } from '@shop/checkout';

createServer((_, response) => response.end(`server ${checkout()}`)).listen(Number(process.env.PORT), '127.0.0.1');
