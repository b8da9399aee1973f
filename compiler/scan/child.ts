// Parses the text on stdin, in a process that may die of it.
import { buffer } from 'node:stream/consumers';
import { parseFacts } from './parse.js';

const text = (await buffer(process.stdin)).toString();
process.stdout.write(JSON.stringify(parseFacts(process.argv[2]!, text)));
