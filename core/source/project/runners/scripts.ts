// Runners whose targets are one table of a data file.
import { parseJsonObject } from '../../../base/text/json.ts';
import { asEntries } from '../../../base/text/json-value.ts';
import { readToml } from '../../../base/text/toml.ts';
import type { Target, TargetFile, TaskRunner } from './runner.ts';

/** In a Composer script, `@php` and `@composer` are those programs, and `@test` is another script. */
const spellOut = (line: string): string =>
  line.replace(/^@(?=(php|composer|putenv) )/, '').replace(/^@/, 'composer ');

const readAliases = (text: string): TargetFile => ({
  targets: asEntries(readToml(text).alias).map(([name, words]) => {
    const recipe = [words].flat().join(' ');
    return { name, recipe, steps: [`cargo ${recipe}`] };
  }),
});

function readScripts(text: string): TargetFile {
  const manifest = parseJsonObject(text);
  const aliases = asEntries(manifest?.['scripts-aliases']).flatMap(([recipe, names]) =>
    [names].flat().map((name) => ({ name: String(name), recipe, steps: [`composer ${recipe}`] })),
  );
  const scripts = asEntries(manifest?.scripts).map(([name, command]): Target => {
    const lines = [command].flat().map(String);
    return { name, recipe: lines.join(' '), steps: lines.map(spellOut) };
  });
  return { targets: [...scripts, ...aliases], isOpen: !manifest };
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
  read: readAliases,
};
