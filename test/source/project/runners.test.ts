import { expect, test } from 'vitest';
import { RUNNERS, type RunnerName, readTargets } from '../../../core/source/project/runners/index.ts';
import { createTree } from '../../../core/source/snapshot/tree.ts';

function read(runner: RunnerName, files: Record<string, string>) {
  const tree = createTree(Object.keys(files).sort(), {
    getBlob: (path) => path,
    text: (path) => files[path],
  });
  const found = readTargets(tree, RUNNERS[runner], Object.keys(files)[0] ?? '');
  return { ...found, names: found.targets.map(({ name }) => name) };
}

test('make: several names, variables, patterns and included files', () => {
  const found = read('make', {
    Makefile:
      'APP := shop\nURL = http://x\n-include .env\ninclude mk/*.mk\n.PHONY: a\nlint fmt: deps ## Help\n\truff: x\n$(APP):\ntest-%:\n',
    'mk/docs.mk': 'docs::\n\tmkdocs \\\n  build\n',
  });
  expect(found).toMatchObject({
    names: ['lint', 'fmt', 'shop', 'docs'],
    patterns: ['test-*'],
    isOpen: false,
  });
  expect(found.targets[0]?.recipe).toBe('deps\nruff: x');
  expect(read('make', { Makefile: 'include $(SDK)/rules.mk\n' }).isOpen).toBe(true);
});

test('make: `+=` may be the first assignment to a variable', () => {
  const Makefile = 'APPS += shop\nAPPS += admin\n$(APPS):\n\tgo build\n';
  expect(read('make', { Makefile }).names).toEqual(['shop', 'admin']);
});

test('just: parameters, aliases, modules and imports', () => {
  const justfile = `set shell := ["sh"]\nurl := "a:b"\nimport 'ci.just'\nmod db\nalias t := test\n@test only="a:b": build\n  x\n`;
  expect(read('just', { justfile, 'ci.just': 'ci:\n  y\n' })).toMatchObject({
    names: ['t', 'test', 'ci'],
    patterns: ['db', 'db::*'],
  });
});

test('Taskfile: aliases and namespaces, and a broken file hides its tasks', () => {
  const text = 'includes:\n  db: ./db\ntasks:\n  lint:fix:\n    aliases: [lf]\n    cmds: [x]\n';
  expect(read('task', { 'Taskfile.yml': text })).toMatchObject({
    names: ['lint:fix', 'lf'],
    patterns: ['db', 'db:*'],
  });
  expect(read('task', { 'Taskfile.yml': 'tasks: [' }).isOpen).toBe(true);
});

test('tox in each of its forms', () => {
  const ini = '[tox]\nenvlist =\n  py{311,312}-dj\n  docs\n[testenv:{lint,type}]\ncommands = x\n';
  const names = ['lint', 'type', 'py311-dj', 'py312-dj', 'docs'];
  expect(read('tox', { 'tox.ini': ini }).names).toEqual(names);
  const legacy = `[tool.tox]\nlegacy_tox_ini = """\n${ini.replace(/^/gm, '  ')}"""\n`;
  expect(read('tox', { 'pyproject.toml': legacy }).names).toEqual(names);
  expect(read('tox', { 'tox.toml': 'env_list = ["a"]\n[env.b]\ncommands = []\n' }).names).toEqual(['a', 'b']);
});

test('Cargo aliases and Composer scripts', () => {
  expect(
    read('cargo', { '.cargo/config.toml': '[alias]\nxtask = ["run", "-p", "xtask"]\n' }).targets,
  ).toEqual([{ name: 'xtask', recipe: 'run -p xtask', steps: ['cargo run -p xtask'] }]);
  const composer = '{"scripts":{"stan":["phpstan"]},"scripts-aliases":{"stan":["s"]}}';
  expect(read('composer', { 'composer.json': composer }).names).toEqual(['stan', 's']);
});
