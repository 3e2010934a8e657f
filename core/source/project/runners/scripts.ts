// Runners whose targets are one table of a data file.
import { parseJsonObject } from '../../../base/text/json.ts';
import { asEntries } from '../../../base/text/json-value.ts';
import { readToml } from '../../../base/text/toml.ts';
import type { Target, TargetFile, TaskRunner } from './runner.ts';

const listTargets = (table: unknown): Target[] =>
  asEntries(table).map(([name, command]) => ({ name, recipe: [command].flat().join(' ') }));

function readScripts(text: string): TargetFile {
  const manifest = parseJsonObject(text);
  const aliases = asEntries(manifest?.['scripts-aliases']).flatMap(([recipe, names]) =>
    [names].flat().map((name) => ({ name: String(name), recipe })),
  );
  return { targets: [...listTargets(manifest?.scripts), ...aliases], isOpen: !manifest };
}

export const npm: TaskRunner = { tool: 'npm', noun: 'script', files: ['package.json'], read: readScripts };

export const composer: TaskRunner = {
  tool: 'composer',
  noun: 'Composer script',
  files: ['composer.json'],
  read: readScripts,
};

export const cargo: TaskRunner = {
  tool: 'cargo',
  noun: 'Cargo alias',
  files: ['.cargo/config.toml', '.cargo/config'],
  read: (text) => ({ targets: listTargets(readToml(text).alias) }),
};
