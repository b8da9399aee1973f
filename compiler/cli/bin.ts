#!/usr/bin/env node
import { main } from './main.js';

// Work that is still waiting when Node has nothing left to do must not pass for a success.
process.exitCode = 1;
// Not `process.exit`, which would cut off what a slow reader has not taken yet.
void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
