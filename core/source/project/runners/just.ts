import { unwrap } from '../commands/shell.ts';
import { readIndented, type Target, type TargetFile, type TaskRunner } from './runner.ts';

const RECIPE = /^@?([A-Za-z_][\w-]*)((?:"[^"]*"|'[^']*'|[^:"'])*:(?!=).*)/; // test filter="a:b": build
const ALIAS = /^alias\s+([\w-]+)\s*:=\s*(\S+)/;
const MODULE = /^mod\??\s+([\w-]+)/;
const IMPORT = /^import\??\s+["']([^"']+)/;

const QUOTED = /"[^"]*"|'[^']*'/g;

/** `signature` is what follows the name: parameters, a colon, and the recipes that it needs. */
function readRecipe(name: string, signature: string, body: readonly string[]): Target {
  const [parameters = '', needs = ''] = signature.replace(QUOTED, 'text').replace(/#.*/, '').split(':');
  const calls = (needs.replace(/\((\S+)[^)]*\)/g, '$1').match(/[\w-]+/g) ?? []).map(
    (other) => `just ${other}`,
  );
  // `*words` may be empty, but not where it is the command to run.
  const optional = /\*\$?([\w-]+)\s*$/.exec(parameters)?.[1];
  const runsArgument = body.some(
    (line) => unwrap(line.replace(/^@/, '')).replaceAll(' ', '') === `{{${optional}}}`,
  );
  return {
    name,
    recipe: [signature, ...body].join('\n'),
    steps: [...calls, ...(body[0]?.startsWith('#!') ? [body.join('\n')] : body)],
    needsArguments:
      runsArgument || parameters.split(' ').some((parameter) => /^[+$]*[\w-]+$/.test(parameter)),
  };
}

function readJustfile(text: string): TargetFile {
  const lines = text.split('\n');
  const modules = lines.flatMap((line) => MODULE.exec(line)?.[1] ?? []);
  return {
    targets: lines.flatMap((line, index) => {
      const [, alias, original = ''] = ALIAS.exec(line) ?? [];
      if (alias) return [{ name: alias, recipe: original, steps: [`just ${original}`] }];
      const [, name, signature = ''] = RECIPE.exec(line) ?? [];
      return name ? [readRecipe(name, signature, readIndented(lines, index))] : [];
    }),
    patterns: modules.flatMap((name) => [name, `${name}::*`]),
    includes: lines.flatMap((line) => IMPORT.exec(line)?.[1] ?? []),
    isOpen: /^set\s+fallback\b/m.test(text),
  };
}

export const just: TaskRunner = {
  tool: 'just',
  noun: 'just recipe',
  files: ['justfile', 'Justfile', '.justfile'],
  read: readJustfile,
};
