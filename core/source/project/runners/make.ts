import { readIndented, type Target, type TargetFile, type TaskRunner } from './runner.ts';

const RULE = /^(?<names>[^\s:=#][^:=#]*?) *&?::?(?![:=])(?<rest>.*)/; // build test: deps ## help
const INCLUDE = /^ *[-s]?include\s+([^#]+)/;
const ASSIGNMENT = /^(?:export )?([\w.-]+)\s*[:?+]*=\s*([^#]*)/;
const VARIABLE = /\$[({]([\w.-]+)[)}]/g;
const COMPUTED = /\$[({].*[)}]|%/g;
const MAKES_RULES = /\$[({]eval\b|^\.DEFAULT\s*:/m;
/** A recipe runs on past comments and conditionals. */
const ASIDE = /^(#|ifn?(eq|def)\b|else\b|endif\b)/;
const DEFINITION = /^define ([\w.-]+).*\n([\s\S]*?)^endef\b/gm;
/** A check that a variable was given: `[ -z "$(APP)" ] && exit 1`, or `$(if $(APP),,$(error …))`. */
const DEMANDS_VARIABLE = /(-[zn] "|\$\(if )\$[({]\w+[)}][",][\s\S]{0,400}(\bexit 1|\$\(error )/;
const ENTERS_VARIABLE = /\bcd \S*\$[({](?!CURDIR|PWD|HOME)\w+[)}]/; // cd apps/$(APP)
const MAX_NESTING = 3;
const MAX_EXPANDED = 2000;

function readMakefile(text: string): TargetFile {
  const joined = text.replace(/\\\n\s*/g, ' ');
  const lines = joined
    .replace(DEFINITION, '')
    .split('\n')
    .filter((line) => !ASIDE.test(line));
  const variables = new Map([['MAKE', 'make']]);
  for (const [, name = '', body = ''] of joined.matchAll(DEFINITION)) variables.set(name, body);
  const substitute = (words: string, depth = MAX_NESTING): string =>
    depth === 0 || words.length > MAX_EXPANDED
      ? words
      : substitute(
          words.replace(VARIABLE, (whole, name: string) => variables.get(name) ?? whole),
          depth - 1,
        );
  const expand = (words: string): string[] => substitute(words).replace(COMPUTED, '*').match(/\S+/g) ?? [];
  const rules: { name: string; needs: string; body: string[] }[] = [];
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
    else if (names && !/^(\.[A-Z_]+$|\$[({](error|warning|info) )/.test(names)) {
      const [needs, body] = [rest.replace(/#.*/, '').trim(), readIndented(lines, index)];
      rules.push(...expand(names).map((name) => ({ name, needs, body })));
    }
  }
  const named = rules.filter(({ name }) => !name.includes('*'));
  const known = new Set(named.map(({ name }) => name));
  const goal = variables.get('.DEFAULT_GOAL') ?? named.find(({ name }) => !name.startsWith('.'))?.name;
  const toTarget = ({ name, needs, body }: (typeof rules)[number]): Target => {
    const [prerequisites = '', ...inline] = needs.split(';');
    const calls = expand(prerequisites).flatMap((other) => (known.has(other) ? `make ${other}` : []));
    const steps = [...calls, ...[...inline, ...body].map((step) => substitute(step))];
    // A variable that is still there has no value, unless an included file gives it one.
    const needsArguments =
      includes.length === 0 &&
      steps.some((step) => DEMANDS_VARIABLE.test(step) || ENTERS_VARIABLE.test(step));
    return {
      name,
      recipe: [needs, ...body].join('\n').trim(),
      steps,
      needsArguments,
      isDefault: name === goal,
    };
  };
  return {
    targets: named.map(toTarget),
    families: rules
      .filter(({ name }) => /^\w[\w-]*-\*$/.test(name))
      .map((rule) => toTarget({ ...rule, name: rule.name.slice(0, -1) })),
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
