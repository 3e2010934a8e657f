import { redactCode, redactProse } from '../../base/text/secrets.ts';
import { getGeneratedFiles } from '../../knowledge/generated/generated.ts';
import { getRules, stateRule } from '../../knowledge/guides/rules.ts';
import { stripCd } from '../../source/project/commands/shell.ts';
import type { ProjectCommand } from '../../source/project/commands/verdict.ts';
import { getAllCommands } from '../../source/project/commands.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import type { ListKind } from './item.ts';

/** The line that holds a CI step or declares a task; the first for what a toolchain implies. */
function findLine(tree: Tree, { command, source, evidence }: ProjectCommand): number {
  const typed = stripCd(command);
  const name = typed.split(' ').at(-1);
  const declares = (text: string): boolean =>
    evidence === 'ci'
      ? text.includes(typed)
      : text.replace(/^\s*"?|"?\s*:.*/g, '') === name || text.includes(`"${name}":`);
  return evidence === 'toolchain'
    ? 1
    : Math.max(1, (tree.text(source) ?? '').split('\n').findIndex(declares) + 1);
}

export const commands: ListKind = {
  summary: 'commands to set up, run and check the project, the best of each purpose first',
  none: 'No guide, CI step, script or toolchain shows a command.',
  list: ({ frame }) =>
    getAllCommands(frame).map((found) => ({
      name: redactCode(found.command),
      path: found.source,
      line: found.line ?? findLine(frame.tree, found),
      purpose: found.purpose,
      evidence: found.evidence,
      detail: `${found.purpose}${found.isPart ? ', a part' : ''}${found.rewrites ? ', rewrites files' : ''}`,
    })),
};

export const rules: ListKind = {
  summary: "rules from the maintainers' guides and checks, the firmest first",
  none: 'No rules were found in the guides for contributors and agents.',
  list: ({ frame }) =>
    getRules(frame).map((rule) => ({
      name: redactProse(stateRule(rule)),
      path: rule.source,
      line: rule.line,
      concerns: rule.paths.length > 0 ? rule.paths : rule.folder ? [rule.folder] : [],
    })),
};

export const generated: ListKind = {
  summary: 'generated files, with the command that writes each again',
  none: 'No generated files were found.',
  list: (codebase) =>
    getGeneratedFiles(codebase).map(({ path, evidence, source, generator, command: typed }) => {
      const command = typed && redactCode(typed);
      const detail = command ? `run ${command}` : generator && `written by ${generator}`;
      return { name: path, path, line: 1, evidence, source, generator, command, detail };
    }),
};
