import { type Command, InvalidArgumentError } from 'commander';
import { CtxdError, errorMessage } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { checkFreshness, refreshQuietly } from '../../core/api/refresh.ts';
import { EDITORS } from '../../daemon/serve/editor.ts';
import { examples, report, warn } from '../output.ts';

const DEFAULT_PORT = 7690;

function portNumber(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

function editorOrUrl(value: string): string {
  if (Object.hasOwn(EDITORS, value) || /^[a-z][\w+.-]*:\/\/.*\{path\}/i.test(value)) return value;
  throw new InvalidArgumentError(
    `It must be one of ${Object.keys(EDITORS).join(', ')}, or a URL with {path} and {line}.`,
  );
}

function onError(error: unknown): void {
  warn(error instanceof Error && !(error instanceof CtxdError) ? String(error.stack) : errorMessage(error));
}

async function serve(options: { port: number; editor?: string; json?: boolean }): Promise<void> {
  const repo = openRepository();
  const { startServer } = await import('../../daemon/serve/server.ts');
  const { url, port, close } = await startServer(repo, {
    port: options.port,
    editor: options.editor,
    onError,
  });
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
    .option(
      '--editor <name>',
      "the editor that the page's links open (default: git's, or else code)",
      editorOrUrl,
    )
    .option('--json', 'print the address as JSON')
    .addHelpText('after', examples('ctxd serve', 'ctxd serve --port 8080 --editor cursor'))
    .action(serve);
}
