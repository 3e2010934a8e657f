import { type Command, Option } from 'commander';
import { type CheckReport, checkChanges, formatMarkdown, formatText, toSarif } from '../../core/api/check.ts';
import { formatAnnotations } from '../../core/api/doctor.ts';
import { expectBriefWork } from '../../core/api/engine.ts';
import { openRepository } from '../../core/api/git.ts';
import { formatJson } from '../../core/api/json.ts';
import { examples, report } from '../output.ts';

const annotate = ({ findings }: CheckReport): string[] =>
  formatAnnotations(
    findings.map((finding) => ({
      ...finding,
      severity: finding.severity === 'note' ? 'notice' : finding.severity,
    })),
  );

const FORMATS = {
  text: (result: CheckReport) => formatText(result),
  markdown: formatMarkdown,
  sarif: (result: CheckReport) => formatJson(toSarif(result)),
  github: (result: CheckReport) => [...annotate(result), ...formatText(result)],
};

interface Options {
  base?: string;
  staged?: boolean;
  rev?: string;
  tests: boolean;
  format: keyof typeof FORMATS;
  json?: boolean;
}

async function runCheck(options: Options): Promise<void> {
  const { base, staged, rev, tests, format } = options;
  expectBriefWork();
  const result = await checkChanges(openRepository(), {
    base,
    staged,
    rev,
    findingsOnly: !tests,
    worktrees: rev === undefined,
  });
  report(options, result, () => FORMATS[format](result));
  if (!result.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .option(
      '--base <ref>',
      'start at the merge base with this ref (default: the default branch, or on it its upstream)',
    )
    .option('--staged', 'judge the index, not the files as saved')
    .addOption(new Option('--rev <ref>', 'judge a commit, not the files as saved').conflicts('staged'))
    .option('--no-tests', 'look for no tests, and read no history')
    .addOption(
      new Option('--format <format>', 'how to print it')
        .choices(Object.keys(FORMATS))
        .default('text')
        .conflicts('json'),
    )
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd check', 'ctxd check --base origin/main --format markdown'))
    .action(runCheck);
}
