import { borrowBundle } from './load.ts';

const { parentPort } = process.getBuiltinModule('node:worker_threads');

void borrowBundle('build')
  .loadParser()
  .then(({ parseInThread }) => parentPort && parseInThread(parentPort));
