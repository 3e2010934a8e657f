import type { Command } from 'commander';
import { examples } from '../output.ts';
import { defineAdd } from '../task/add.ts';
import { defineEdit, defineTick } from '../task/change.ts';
import { defineList, defineShow } from '../task/read.ts';

export function define(command: Command): void {
  command.addHelpText(
    'after',
    examples(
      'ctxd task add "Retry failed uploads" --item "Back off"',
      'ctxd task show 1',
      'ctxd task check 1 1',
    ),
  );
  defineAdd(command.command('add'));
  defineList(command.command('list', { isDefault: true }));
  defineShow(command.command('show'));
  defineTick(command.command('check'), true);
  defineTick(command.command('uncheck'), false);
  defineEdit(command.command('edit'));
}
