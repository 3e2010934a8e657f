import { asEntries, asRecord } from '../../../base/text/json-value.ts';
import { readToml } from '../../../base/text/toml.ts';
import { readIndented, type TargetFile, type TaskRunner } from './runner.ts';

const SECTION = /^\[testenv:([^\]]+)\]/;
const ENV_LIST = /^env_?list\s*=(.*)/;
const CONDITION = /^\s+([\w!{},.-]+):\s/; // "    lint: ruff check"
/** Tox has an environment for each Python, whether or not it is listed. */
const PYTHONS = ['py', 'py[0-9]*', 'py-*', 'pypy*', '[23].[0-9]*', 'ALL'];
const MAX_NAMES = 1000;

/** `a-{b,c}, d` gives a-b, a-c and d. */
function expandNames(list: string): string[] {
  let names: string[] = list.match(/(?:\{[^{}]*\}|[^\s,{}])+/g) ?? [];
  while (names.length < MAX_NAMES && names.some((name) => name.includes('{'))) {
    names = names.flatMap((name) => {
      const [group, choices] = /\{([^{}]*)\}/.exec(name) ?? [];
      return group
        ? (choices ?? '').split(',').map((choice) => name.replace(group, () => choice.trim()))
        : name;
    });
  }
  return names;
}

function readIni(text: string): TargetFile {
  const lines = text.split('\n');
  const sections = text.split(/^(?=\[)/m).flatMap((section) => {
    const recipe = section.slice(section.indexOf('\n') + 1).trim();
    const steps = [/^commands\s*=(.*(?:\n[ \t].*)*)/m.exec(recipe)?.[1] ?? 'tox'];
    return expandNames(SECTION.exec(section)?.[1] ?? '').map((name) => ({ name, recipe, steps }));
  });
  const listed = lines.flatMap((line, index) => {
    const first = ENV_LIST.exec(line)?.[1];
    return first === undefined ? [] : expandNames([first, ...readIndented(lines, index)].join(','));
  });
  const conditions = lines.flatMap((line) => CONDITION.exec(line)?.[1]?.match(/[\w.]+/g) ?? []);
  // Any of the factors between dashes may be combined into an environment.
  const factors = [...listed.flatMap((name) => name.split('-')), ...conditions];
  const unconfigured = listed.filter((name) => !sections.some((section) => section.name === name));
  return {
    targets: [...sections, ...unconfigured.map((name) => ({ name, recipe: '' }))],
    patterns: [...PYTHONS, ...new Set(factors.flatMap((factor) => [factor, `${factor}-*`]))],
  };
}

function readTable(table: unknown): TargetFile {
  const { legacy_tox_ini: ini, env, env_list: list } = asRecord(table);
  if (typeof ini === 'string')
    return readIni(ini.replace(new RegExp(`^${/^ *(?=\[)/m.exec(ini)?.[0] ?? ''}`, 'gm'), ''));
  const listed: unknown[] = Array.isArray(list) ? list : [];
  const names = listed.filter((name) => typeof name === 'string');
  const environments = { ...Object.fromEntries(names.map((name) => [name, undefined])), ...asRecord(env) };
  return {
    targets: asEntries(environments).map(([name, settings]) => ({
      name,
      recipe: JSON.stringify(settings) ?? '',
    })),
    patterns: PYTHONS,
    isOpen: names.length < listed.length,
  };
}

function readTox(text: string, path: string): TargetFile {
  if (path.endsWith('pyproject.toml')) return readTable(asRecord(readToml(text).tool).tox);
  return path.endsWith('.toml') ? readTable(readToml(text)) : readIni(text);
}

export const tox: TaskRunner = {
  tool: 'tox',
  noun: 'tox environment',
  files: ['tox.ini', 'tox.toml', 'setup.cfg', 'pyproject.toml'],
  read: readTox,
};
