// A set-up guide may start a Go program by the name of its binary, which a checkout does not have.
import { baseName } from '../../base/text/path.ts';
import type { Frame } from '../snapshot/types.ts';
import { isIncomplete } from './commands/shell.ts';
import { FIT, type ProjectCommand } from './commands/verdict.ts';
import { listGuideMentions } from './set-up-guide.ts';
import { findRunCommand } from './toolchains/go.ts';

/** Nothing, or a subcommand that serves, and then at most a file of settings. */
const STARTS = /^( (serve|server|start|web))?( --?c(onfig)?[ =](?<settings>\w[\w./-]*))?$/;

export function listBinaryRuns(frame: Frame): ProjectCommand[] {
  const root = frame.map.packages.find(({ file }) => file === 'go.mod');
  if (!root) return [];
  const binary = `./${baseName(root.name.replace(/\/v\d+$/, ''))}`;
  return listGuideMentions(frame).flatMap(({ command, source, line }) => {
    const rest = command.slice(binary.length);
    const match = command.startsWith(binary) && !isIncomplete(command) && STARTS.exec(rest);
    const run = match && /^go run \S+/.exec(findRunCommand(frame, root) ?? '')?.[0];
    if (!run) return [];
    const settings = match.groups?.settings;
    const needs = settings && !frame.tree.has(settings) && `the set-up guide's \`${settings}\``;
    const origin = { source, line, evidence: 'readme' } as const;
    return [
      {
        purpose: 'run',
        group: root.file,
        fit: FIT.narrower,
        command: run + rest,
        ...origin,
        ...(needs && { needs }),
      },
    ];
  });
}
