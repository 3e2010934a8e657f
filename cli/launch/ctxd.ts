#!/usr/bin/env node
import { loadBundle } from './load.ts';

const args = process.argv.slice(2);
const [command = '', , hook] = args;

function pickPurpose(): string {
  // A code cache is valid only under the V8 flags that it was made with, and the daemon has its own.
  if (command === 'daemon' && args[1] === 'run') return 'daemon';
  if (/^(init|build|compile|daemon)$/.test(command)) return 'build';
  if (command === 'hook') return hook === 'pre-push' ? 'gate' : 'hook';
  if (command === 'refs' || command === 'show') return 'symbols';
  return /^(update|status|doctor|find|impact|context|check)$/.test(command) ? command : 'other';
}

void loadBundle(pickPurpose())
  .loadCli()
  .then(({ main }) => main(args));
