// Runs before each test file, whereas a module that the files import may run only once in a worker.
import { afterAll } from 'vitest';
import { removeTemporaryFolders } from './folders.js';

afterAll(removeTemporaryFolders);
