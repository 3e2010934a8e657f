import { readIndented, type TargetFile, type TaskRunner } from './runner.ts';

const RECIPE = /^@?([A-Za-z_][\w-]*)((?:"[^"]*"|'[^']*'|[^:"'])*:(?!=).*)/; // test filter="a:b": build
const ALIAS = /^alias\s+([\w-]+)\s*:=\s*(\S+)/;
const MODULE = /^mod\??\s+([\w-]+)/;
const IMPORT = /^import\??\s+["']([^"']+)/;

function readJustfile(text: string): TargetFile {
  const lines = text.split('\n');
  const modules = lines.flatMap((line) => MODULE.exec(line)?.[1] ?? []);
  return {
    targets: lines.flatMap((line, index) => {
      const [, name, rest = ''] = ALIAS.exec(line) ?? RECIPE.exec(line) ?? [];
      return name ? [{ name, recipe: [rest, ...readIndented(lines, index)].join('\n') }] : [];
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
