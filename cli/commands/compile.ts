import type { Command } from 'commander';
import { examples } from '../output.ts';
import { defineBuild } from './build.ts';

export function define(command: Command): void {
  defineBuild(command.addHelpText('after', examples('ctxd compile')), { force: true });
}
