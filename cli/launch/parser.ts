// A further parser, in a thread or in a child process.
import { borrowBundle } from './load.ts';

const { parentPort } = process.getBuiltinModule('node:worker_threads');

void borrowBundle('build')
  .loadParser()
  .then(({ parseInThread, parseInChild }) => (parentPort ? parseInThread(parentPort) : parseInChild()));
