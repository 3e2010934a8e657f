import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, run } from './measure.ts';

const PACKAGES = ['@colbymchenry/codegraph@1.6.1', 'repomix@1.14'];

export interface Peers {
  index: Command;
  sync: Command;
  callers(name: string): Command;
  pack: Command;
}

/** They are no dependency of the project: they go into `folder`, unless they are there already. */
export function installPeers(folder: string): Peers {
  const codegraph = join(folder, 'node_modules/.bin/codegraph');
  const repomix = join(folder, 'node_modules/.bin/repomix');
  if (!existsSync(codegraph) || !existsSync(repomix)) {
    mkdirSync(folder, { recursive: true });
    run(folder, ['npm', 'install', '--prefix', folder, '--no-audit', '--no-fund', ...PACKAGES]);
  }
  return {
    index: [codegraph, 'init', '--yes'],
    sync: [codegraph, 'sync'],
    callers: (name) => [codegraph, 'callers', name],
    pack: [repomix, '--compress', '--output', join(folder, 'packed.xml')],
  };
}
