// Loaded with --import: prints to stderr each source file of a module that the process reads.
import { writeSync } from 'node:fs';
import { recordReads } from './record-reads.js';

const stopRecording = recordReads();
process.on('exit', () => writeSync(2, `\nread: ${JSON.stringify(stopRecording())}\n`));
