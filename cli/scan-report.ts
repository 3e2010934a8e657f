import { PATHS } from '../core/api/paths.ts';
import type { ScanOptions, ScanResult } from '../core/api/profile.ts';
import { plural, toOneLine } from '../core/api/text.ts';

function block(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? ['', title, ...items.map((item) => `  ${item}`)] : [];
}

function describeOutcome({ file, written, created, changed }: ScanResult): string {
  if (changed.length === 0) return `${file} is up to date.`;
  return written
    ? `${created ? 'Created' : 'Updated'} ${file}.`
    : `Would ${created ? 'create' : 'update'} ${file}. Nothing was written.`;
}

function proposalLines({ proposals, written }: ScanResult, { connections }: ScanOptions): string[] {
  const title = connections
    ? `Implicit connections ${written ? 'added' : 'to add'}:`
    : 'Proposed implicit connections (write them with --connections):';
  return block(
    title,
    proposals.flatMap(({ rule, edges, example }) => [
      `${rule.name}: ${rule.description} (${plural(edges, `${rule.edgeKind} edge`)})`,
      `  such as ${example.key}: ${example.from} → ${example.to}`,
    ]),
  );
}

function docLines({ missingDocs, tasks }: ScanResult, options: ScanOptions): string[] {
  const noteOn = (path: string): string => {
    const task = tasks.find((own) => own.path === path);
    if (!task) return options.tasks ? ' (has a task)' : '';
    return task.id === undefined ? ' (would queue a task)' : ` (queued as task ${task.id})`;
  };
  const title = `Missing reference docs${options.tasks ? '' : ' (queue a task for each with --tasks)'}:`;
  return block(
    title,
    missingDocs.map(({ path }) => path + noteOn(path)),
  );
}

export function scanLines(result: ScanResult, options: ScanOptions): string[] {
  const { scale, profile, changed, unchanged, backup } = result;
  const size = `${plural(scale.modules, 'module')}, ${plural(scale.sourceFiles, 'source file')}, ${plural(scale.lines, 'line')}, ${plural(scale.testFiles, 'test file')}`;
  const lines = [
    `${profile.project?.name}: ${scale.size} scale (${size}).`,
    describeOutcome(result),
    `  Changed:   ${changed.join(', ') || 'none'}`,
    `  Unchanged: ${unchanged.join(', ') || 'none'}`,
    ...(backup ? [`The earlier file is saved in ${backup}.`] : []),
    ...(result.createdClaudeFile ? [`${options.dryRun ? 'Would create' : 'Created'} ${PATHS.claude}.`] : []),
    ...block(
      'No longer fitting (correct or delete these):',
      result.stale.map(({ message }) => message),
    ),
    ...block(
      'Kept, although the scan found otherwise (delete a value to take what was found):',
      result.disagreements.map(({ path, kept, found }) => `${path} is "${kept}"; found "${found}"`),
    ),
    ...proposalLines(result, options),
    ...docLines(result, options),
  ];
  // Names from the repository must not drive the terminal.
  return lines.map(toOneLine);
}
