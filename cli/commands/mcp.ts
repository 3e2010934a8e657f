import { resolve } from 'node:path';
import type { Command } from 'commander';
import { examples } from '../output.ts';

export function define(command: Command): void {
  command
    .option('--root <folder>', 'a folder of the repository to serve (default: the current one)')
    .option('--lean', 'serve only context, find, show, refs and check')
    .addHelpText('after', '\nAn agent starts this itself; `ctxd agents install` registers it.')
    .addHelpText('after', examples('ctxd mcp'))
    .action(async ({ root = '.', lean }: { root?: string; lean?: boolean }) => {
      // Not every client expands the variables in its settings.
      const folder = /^\$\{\w+\}$/.test(root) ? '.' : root;
      (await import('../../daemon/mcp/opening.ts')).serve(resolve(folder), { lean });
    });
}
