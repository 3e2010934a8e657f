import { type Command, InvalidArgumentError } from 'commander';
import { CtxdError, errorMessage } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { checkFreshness, refreshQuietly } from '../../core/api/refresh.ts';
import { examples, report, warn } from '../output.ts';

const DEFAULT_PORT = 7690;

function portNumber(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

function onError(error: unknown): void {
  warn(error instanceof Error && !(error instanceof CtxdError) ? String(error.stack) : errorMessage(error));
}

async function serve(options: { port: number; json?: boolean }): Promise<void> {
  const repo = openRepository();
  const { startServer } = await import('../../daemon/serve/server.ts');
  const { url, port, close } = await startServer(repo, { port: options.port, onError });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close);
  report(
    options,
    { url, port, projectPath: repo.root },
    () => `Serving ${repo.root} at ${url} (Ctrl+C stops it)`,
  );
  if ((await checkFreshness(repo)).pending === 'not-built') await refreshQuietly(repo).catch(onError);
}

export function define(command: Command): void {
  command
    .option(
      '--port <port>',
      'listen on this port of 127.0.0.1; 0 takes any free one',
      portNumber,
      DEFAULT_PORT,
    )
    .option('--json', 'print the address as JSON')
    .addHelpText('after', examples('ctxd serve', 'ctxd serve --port 8080'))
    .action(serve);
}
