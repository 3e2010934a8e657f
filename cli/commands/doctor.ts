import { type Command, Option } from 'commander';
import {
  type ExamineOptions,
  examine,
  formatAnnotations,
  formatProblems,
  type Repair,
  type Verdict,
} from '../../core/api/doctor.ts';
import { openRepository } from '../../core/api/git.ts';
import { code, plural } from '../../core/api/text.ts';
import { examples, paint, report } from '../output.ts';
import { describeTaskRepair } from '../task/repair.ts';

interface Options extends Pick<ExamineOptions, 'rev' | 'base' | 'strict'> {
  fix?: boolean;
  json?: boolean;
}

function describeRepair({ renamed, rebuilt, backup, tasks, warnings = [] }: Repair): string[] {
  return [
    ...warnings,
    ...(tasks ? describeTaskRepair(tasks) : []),
    ...renamed.map(({ file, line, from, to }) => `${file}:${line}  ${code(from)} is now ${code(to)}`),
    ...(renamed.length > 0 ? [`Followed ${plural(renamed.length, 'rename')}. Review and commit.`] : []),
    ...(rebuilt.length > 0
      ? [`Rebuilt ${rebuilt.length > 3 ? plural(rebuilt.length, 'file') : rebuilt.join(', ')}.`]
      : []),
    ...(backup
      ? [`Backed up ${plural(backup.paths.length, 'file')} that ctxd had not written to ${backup.folder}`]
      : []),
  ];
}

function renderSummary({ ok, problems }: Verdict): string {
  if (problems.length === 0) return paint('green', 'No problems.');
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const counts = `${plural(errors, 'error')}, ${plural(problems.length - errors, 'warning')}`;
  return paint(ok ? 'yellow' : 'red', `${counts}${!ok && errors === 0 ? ', which --strict fails on' : ''}.`);
}

async function doctor(options: Options): Promise<void> {
  const repo = openRepository();
  const repaired = options.fix
    ? await (await import('../../core/api/doctor.ts')).repair(repo, options)
    : undefined;
  const verdict = await examine(repo, options);
  const { obstacle, ...fixed } = repaired ?? {};
  if (obstacle) {
    verdict.ok = false;
    if (!verdict.problems.some(({ message }) => message === obstacle.message))
      verdict.problems.push(obstacle);
  }
  report(options, { ...verdict, fixed: repaired && fixed }, () => [
    ...(repaired ? describeRepair(repaired) : []),
    ...formatProblems(verdict.problems),
    ...(process.env.GITHUB_ACTIONS === 'true' ? formatAnnotations(verdict.problems) : []),
    renderSummary(verdict),
  ]);
  if (!verdict.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .option('--rev <ref>', 'check this commit instead of the work tree; it needs nothing built')
    .option('--base <ref>', 'count drift from here (default: the upstream, else the default branch)')
    .option('--strict', 'fail on warnings too')
    .addOption(
      new Option(
        '--fix',
        'follow renames in authored files, mend tasks/, and repair generated files',
      ).conflicts('rev'),
    )
    .option('--json', 'print JSON')
    .addHelpText('after', '\nUnder GitHub Actions it also prints each problem as an annotation.')
    .addHelpText('after', examples('ctxd doctor --fix', 'ctxd doctor --rev HEAD --base origin/main'))
    .action(doctor);
}
