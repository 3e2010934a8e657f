import { Command, CommanderError } from 'commander';
import { CtxdError, errorCode, errorMessage } from '../core/api/errors.ts';
import { VERSION } from '../core/api/paths.ts';
import { COMMANDS } from './commands.ts';

async function run(args: string[]): Promise<void> {
  const program = new Command('ctxd')
    .description("Keeps a repository's context for coding agents true.")
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', '\nExamples:\n  $ ctxd init\n  $ ctxd find --help');
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(`${heading}:`);
    for (const [name, [summary, load]] of Object.entries(commands)) {
      // Installed hooks run `hook`, and people do not.
      const command = program.command(name, { hidden: name === 'hook' }).description(summary);
      if (name === wanted) (await load()).define(command);
    }
  }
  program
    .commandsGroup('Commands for help:')
    .helpCommand('help [command]', "Show a command's flags and examples");
  await program.parseAsync(args, { from: 'user' });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 64;
  if (error instanceof CtxdError) {
    console.error(`ctxd: ${error.message}${error.fix ? `\n${error.fix}` : ''}`);
    return error.exitCode;
  }
  if (error instanceof Error && 'syscall' in error) {
    console.error(
      `ctxd: ${errorMessage(error)}\nCheck that path, its permissions and the free space, then try again.`,
    );
    return 1;
  }
  console.error('ctxd hit a bug. Please report it with this:\n', error);
  return 70;
}

export async function main(args: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error) => process.exit(errorCode(error) === 'EPIPE' ? process.exitCode : 1));
  try {
    await run(args);
  } catch (error) {
    process.exitCode = report(error);
  }
}
