import { readIndented, type Target, type TargetFile, type TaskRunner } from './runner.ts';

const RULE = /^(?<names>[^\s:=#][^:=#]*?) *&?::?(?![:=])(?<rest>.*)/; // build test: deps ## help
const INCLUDE = /^ *[-s]?include\s+([^#]+)/;
const ASSIGNMENT = /^(?:export )?([\w.-]+)\s*[:?+]*=\s*([^#]*)/;
const VARIABLE = /\$[({]([\w.-]+)[)}]/g;
const COMPUTED = /\$[({].*[)}]|%/g;
const MAKES_RULES = /\$[({]eval\b|^\.DEFAULT\s*:/m;

function readMakefile(text: string): TargetFile {
  const lines = text.replace(/\\\n\s*/g, ' ').split('\n');
  const variables = new Map<string, string>();
  const expand = (words: string): string[] =>
    words
      .replace(VARIABLE, (whole, name: string) => variables.get(name) ?? whole)
      .replace(COMPUTED, '*')
      .split(/\s+/)
      .filter(Boolean);
  const rules: Target[] = [];
  const includes: string[] = [];
  for (const [index, line] of lines.entries()) {
    const [, variable, value] = ASSIGNMENT.exec(line) ?? [];
    const included = INCLUDE.exec(line)?.[1];
    const { names, rest = '' } = RULE.exec(line)?.groups ?? {};
    if (variable)
      variables.set(
        variable,
        `${line.includes('+=') ? (variables.get(variable) ?? '') : ''} ${value}`.trim(),
      );
    else if (included) includes.push(...expand(included));
    else if (names && !/^(\.[A-Z_]+$|\$[({](error|warning|info) |ifn?(eq|def)\b)/.test(names)) {
      const recipe = [rest.replace(/#.*/, '').trim(), ...readIndented(lines, index)].join('\n').trim();
      rules.push(...expand(names).map((name) => ({ name, recipe })));
    }
  }
  return {
    targets: rules.filter(({ name }) => !name.includes('*')),
    patterns: rules.map(({ name }) => name).filter((name) => name.includes('*')),
    includes,
    isOpen: MAKES_RULES.test(text),
  };
}

export const make: TaskRunner = {
  tool: 'make',
  noun: 'make target',
  files: ['GNUmakefile', 'Makefile', 'makefile'],
  read: readMakefile,
};
