import type { Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { wakeForTasks } from '../../daemon/wake.ts';
import { examples } from '../output.ts';
import { defineAdd } from '../task/add.ts';
import { defineEdit, defineTick } from '../task/change.ts';
import { defineClaim, defineNext, defineRelease } from '../task/claim.ts';
import { defineList, defineShow } from '../task/read.ts';

export function define(command: Command): void {
  const writing = (name: string): Command =>
    command.command(name).hook('postAction', () => wakeForTasks(openRepository()));
  command.addHelpText(
    'after',
    examples(
      'ctxd task add "Retry failed uploads" --item "Back off"',
      'ctxd task next --claim',
      'ctxd task check 1 1',
    ),
  );
  defineAdd(writing('add'));
  defineList(command.command('list', { isDefault: true }));
  defineShow(command.command('show'));
  defineNext(command.command('next'));
  defineClaim(command.command('claim'));
  defineRelease(command.command('release'));
  defineTick(writing('check'), true);
  defineTick(writing('uncheck'), false);
  defineEdit(writing('edit'));
}
