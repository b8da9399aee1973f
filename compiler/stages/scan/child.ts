// Parses the text on stdin, in a process that may die of it.
import { buffer } from 'node:stream/consumers';
import { parseFacts } from './parse.js';

const text = (await buffer(process.stdin)).toString();
const [, , file, nesting] = process.argv;
process.stdout.write(JSON.stringify(parseFacts(file!, text, nesting === 'risky')));
