import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { formatProblems } from '../../core/api/doctor.ts';
import { UsageError } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { installedFile, PATHS } from '../../core/api/paths.ts';
import { describeProfile, type ScanOptions } from '../../core/api/profile.ts';
import { plural } from '../../core/api/text.ts';
import { columns, examples, print, report } from '../output.ts';
import { scanLines } from '../scan-report.ts';

type Json = { json?: boolean };

async function scan(options: ScanOptions & Json): Promise<void> {
  const { scanProject } = await import('../../core/api/profile.ts');
  const result = await scanProject(openRepository(), options);
  report(options, result, () => scanLines(result, options));
}

async function validate(options: Json): Promise<void> {
  const { validateWorkTree } = await import('../../core/api/profile.ts');
  const problems = await validateWorkTree(openRepository());
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const verdict = errors > 0 ? `is not valid: ${plural(errors, 'error')}` : 'is valid';
  report(options, { ok: errors === 0, problems }, () => [
    ...formatProblems(problems),
    `${PATHS.profile} ${verdict}${warnings > 0 ? ` (${plural(warnings, 'warning')})` : ''}.`,
  ]);
  if (errors > 0) process.exitCode = 1;
}

function describe(section: string | undefined, options: Json): void {
  const all = describeProfile();
  const topSection = (path: string): string => path.split(/[.[]/, 1).join();
  const fields = all.filter(({ path }) => section === undefined || topSection(path) === section);
  if (fields.length === 0) {
    const sections = new Set(all.map(({ path }) => topSection(path)));
    throw new UsageError(
      `The profile has no section "${section}".`,
      `Use one of: ${[...sections].join(', ')}.`,
    );
  }
  if (options.json) {
    const schema = JSON.parse(readFileSync(installedFile('schemas/project-config.schema.json'), 'utf8'));
    report(options, section === undefined ? schema : schema.properties[section], () => []);
    return;
  }
  const rows = fields.map(({ path, type, required, description }) => [
    `${'  '.repeat(path.split('.').length - 1)}${path.split('.').at(-1)}${required ? '*' : ''}`,
    `${type}: ${description}`,
  ]);
  print([
    `${PATHS.profile}: * marks a required field. A regex matches a path separator as [\\\\/].`,
    '',
    ...columns(rows),
  ]);
}

export function define(command: Command): void {
  command.addHelpText('after', examples('ctxd project scan --dry-run', 'ctxd project validate'));
  command
    .command('scan')
    .description(`Detect the stack and merge it into ${PATHS.profile}; what people wrote there stays`)
    .option('--dry-run', 'show what would change, and write nothing')
    .option('--connections', 'write the proposed implicit connections too')
    .option('--tasks', 'queue a task for each reference doc that applies and is missing')
    .option('--json', 'print JSON, with the whole profile')
    .addHelpText('after', examples('ctxd project scan', 'ctxd project scan --connections --tasks'))
    .action(scan);
  command
    .command('validate')
    .description('Check the profile against its schema and the repository')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd project validate'))
    .action(validate);
  command
    .command('describe')
    .description("List the profile's fields")
    .argument('[section]', 'only this section')
    .option('--json', 'print the JSON Schema')
    .addHelpText('after', examples('ctxd project describe graphConnectors', 'ctxd project describe --json'))
    .action(describe);
}
