import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { getFlows } from '../../core/knowledge/application/flows.ts';
import { getRoutes } from '../../core/knowledge/application/routes.ts';
import { getSiblings } from '../../core/knowledge/application/siblings.ts';
import { getRules } from '../../core/knowledge/guides/rules.ts';
import { getConventions } from '../../core/source/project/conventions.ts';
import { getProject } from '../../core/source/project/project.ts';
import { codebaseOf } from '../support/codebase.ts';
import { frameWith } from '../support/tree.ts';

const readBoot = async (files) => bootDocument(await codebaseOf(files)).text;
const findLine = (text, start) => text.split('\n').find((line) => line.startsWith(`- ${start}`));
const JAVA = 'src/main/java/shop';
const POM = { 'pom.xml': '<project><artifactId>shop</artifactId></project>' };
const java = (name, rest) => ({ [`${JAVA}/${name}.java`]: `package shop;\npublic class ${name} ${rest}\n` });
const program = (name) => java(name, '{\n public static void main(String[] args) {}\n}');

test('a program that a start script launches displaces the others, and a script gives no settings', async () => {
  const text = await readBoot({
    ...POM,
    ...program('Broker'),
    ...program('AppConfig'),
    'bin/shop-start.sh': 'echo "${SIGNAL:-a}" "${SUSPEND:-b}" "${OPTS:-c}"\nexec java shop.Broker "$@"\n',
    'config/server.properties': 'port=1\n',
    'config/log4j.properties': 'level=1\n',
  });
  expect(findLine(text, 'Starts in')).toBe(`- Starts in \`${JAVA}/Broker.java\``);
  expect(findLine(text, 'Settings')).toBe('- Settings files: `config/server.properties`');
});

test("a test is no entry, a verb is no option, and the front type's builder is", async () => {
  const text = await readBoot({
    ...POM,
    ...program('PlatformTest'),
    ...java('Shop', '{\n public static class Builder {}\n}'),
    [`${JAVA}/http/OPTIONS.java`]: 'package shop.http;\npublic @interface OPTIONS {}\n',
    ...java('Till', '{ Shop shop; }'),
  });
  expect(findLine(text, 'Starts in')).toBeUndefined();
  expect(findLine(text, 'Options')).toBe(`- Options: Shop.Builder (\`${JAVA}/Shop.java\`)`);
});

test('a crate gives its features, and not its fixture or its internal settings', async () => {
  const text = await readBoot({
    'Cargo.toml': '[package]\nname = "shop"\n[features]\ndefault = []\ncolor = []\nunstable-x = []\n',
    'src/lib.rs': 'mod flags;\nuse flags::ArgSettings;\npub struct Arg(ArgSettings);\n',
    'src/flags.rs': 'pub(crate) enum ArgSettings { A }\n',
    'src/bin/stdio-fixture.rs': 'fn main() {}\n',
  });
  expect(findLine(text, 'Cargo features')).toBe('- Cargo features, in `Cargo.toml`: color');
  expect(text).not.toMatch(/Starts in|Options:/);
});

test("one deployment's variables, the system's and those for debugging are not the settings", async () => {
  const read = (...names) => `import os\n${names.map((name) => `os.getenv("${name}")\n`).join('')}`;
  const text = await readBoot({
    'shop/settings/common.py': read('DB', 'HOST', 'KEY', 'APPDATA', 'SHOP_DEBUG'),
    'shop/settings/docker.py': read('SQL_A', 'SQL_B', 'SQL_C', 'SQL_D'),
  });
  expect(findLine(text, 'Settings')).toBe(
    '- Settings, in `shop/settings/common.py`: DB, HOST, KEY (`ctxd list env`)',
  );
});

test('a Mix project has a main module, which exports nothing', async () => {
  const text = await readBoot({
    'mix.exs': 'defmodule Shop.MixProject do\n  def project, do: [app: :shop, package: []]\nend\n',
    'lib/shop.ex': 'defmodule Shop do\n  def go, do: 1\nend\n',
  });
  expect(text).toContain('- The main module is `lib/shop.ex`');
});

test('a model that many extend, and a nested factory, are what a new one extends', async () => {
  const agents = [...'abcdefgh'].map((it) => [
    `app/models/agents/${it}x_agent.rb`,
    `class ${it.toUpperCase()}xAgent < Agent\nend\n`,
  ]);
  const rails = await codebaseOf({
    'app/models/agent.rb': 'class Agent < ApplicationRecord\nend\n',
    ...Object.fromEntries(agents),
  });
  expect(getSiblings(rails)[0]).toEqual({
    noun: 'Agent',
    base: 'app/models/agent.rb',
    sibling: agents[0][0],
  });
  const library = await codebaseOf({
    ...POM,
    [`${JAVA}/Codec.java`]: 'package shop;\npublic interface Codec {\n abstract class Factory {}\n}\n',
    ...Object.assign(
      {},
      ...['Gzip', 'Zstd'].flatMap((it) => [
        java(`${it}Codec`, 'implements Codec {}'),
        java(`${it}CodecFactory`, 'extends Codec.Factory {}'),
      ]),
    ),
  });
  expect(getSiblings(library)).toMatchObject([
    { noun: 'Codec.Factory', sibling: `${JAVA}/GzipCodecFactory.java` },
  ]);
});

test("a framework's code for adding routes is no route", async () => {
  const app = (path) =>
    codebaseOf({
      'app.py': `from flask import Flask\napp = Flask(__name__)\napp.add_url_rule(${path}, view_func=go)\n`,
    });
  expect(getRoutes(await app('"/a"'))).toHaveLength(1);
  expect(getRoutes(await app('f"{prefix}/<path:name>"'))).toEqual([]);
});

test('a convention is stated only as far as it holds', () => {
  const read = (files) => getConventions(frameWith(files)).map(({ text }) => text);
  const python = {
    'pyproject.toml': '[project]\nname = "a"\n[tool.ruff]\nline-length = 88\nlint.ignore = ["E501"]\n',
    'a/__init__.py': '',
  };
  expect(read({ ...python, '.prettierrc': '{}' })).toEqual([]);
  expect(read({ ...python, '.prettierrc': '{}', '.tool-versions': 'prettier 3' })).toEqual([
    'JavaScript is formatted by Prettier',
  ]);
  expect(read({ ...python, '.pre-commit-config.yaml': '  - id: ruff-format\n' })).toContain(
    'Python lines of up to 88 columns',
  );
  expect(read({ 'tsconfig.json': '{"strict": true,\n"strictNullChecks": false}' })).toEqual([]);
});

test.each([
  ['CONTRIBUTING.md', 'Shop does not accept pull requests for new features.', 1],
  ['AGENTS.md', '# Policy\n\n## Issues\n\nDo not use agents to claim `easy` tickets.', 1],
  ['CONTRIBUTING.md', 'We run:\n\n- `committed` as we use Conventional commit style', 0],
  ['ARCHITECTURE.md', 'We plan to post on:\n\n- [ ] `Some forum`', 0],
  ['BUILDING.md', 'You must run `make debug` in the Wings code directory.', 0],
  ['BUILDING.md', 'Never edit `api.md`: change it in the Wings repository.', 1],
])('%s: %j gives %i rules', (path, text, count) => {
  expect(getRules(frameWith({ [path]: text }))).toHaveLength(count);
});

test.each([
  ['We wanted a simple server for messages. None existed.', 'A simple server for messages.'],
  ['I was tired of slow servers.\n\nA fast server for messages.', 'A fast server for messages.'],
])('an anecdote is no opening (%#)', (text, opening) => {
  expect(getProject(frameWith({ 'README.md': `# Shop\n\n${text}\n` })).description?.text).toBe(opening);
});

test("a README without content of its own, as a symlink is, gives way to the main package's", () => {
  const frame = frameWith({
    'README.md': undefined,
    'package.json': '{"private": true, "workspaces": ["packages/*"]}',
    'packages/shop/package.json': '{"name": "shop", "version": "1.0.0", "main": "index.js"}',
    'packages/shop/README.md': '# Shop\n\nShop is a library for tills.\n',
  });
  expect(getProject(frame).description).toEqual({
    text: 'Shop is a library for tills.',
    source: 'packages/shop/README.md',
  });
});

test('in Go, only a main function of the root module is where the product starts', async () => {
  const main = 'package main\nfunc main() {}\n';
  const text = await readBoot({
    'go.mod': 'module shop\n',
    'cmd/main.go': 'package cmd\nfunc Main() {}\n',
    'cmd/shop/main.go': main,
    'cmd/stubs/go.mod': 'module shop/cmd/stubs\n',
    'cmd/stubs/main.go': main,
  });
  expect(findLine(text, 'Starts in')).toBe('- Starts in `cmd/shop/main.go`');
});

test('the route to copy is from the part that has the most', async () => {
  const serve = (...calls) =>
    `import express from 'express';\nconst app = express();\n${calls.map((call) => `app.${call}, () => {});\n`).join('')}`;
  const codebase = await codebaseOf({
    'probe/a.js': serve("get('/a'", "post('/a'", "put('/a'"),
    ...Object.fromEntries([...'bcdefghi'].map((it) => [`store/${it}.js`, serve(`get('/${it}'`)])),
  });
  expect(getSiblings(codebase)[0]).toMatchObject({ noun: 'route', sibling: 'store/b.js' });
});

test('a flow passes over a call that only makes an argument', async () => {
  const codebase = await codebaseOf({
    'main.py':
      'from task import from_task, store\ndef main():\n    store(from_task())\nif __name__ == "__main__":\n    main()\n',
    'task.py': `def from_task():\n${'    print(1)\n'.repeat(200)}def store(it):\n    print(it)\n`,
  });
  expect(getFlows(codebase)[0].steps.at(-1).name).toBe('store');
});

test.each([
  ['[*.{yml,json}]\nindent_size = 4\n', 'Indent with 2 spaces'],
  ['[*.php]\nindent_size = 4\n', 'Indent with 2 spaces, 4 spaces in *.php'],
])('indentation is given with its exceptions for source (%#)', (section, text) => {
  const files = { '.editorconfig': `[*]\nindent_style = space\nindent_size = 2\n\n${section}` };
  expect(getConventions(frameWith(files)).map((convention) => convention.text)).toEqual([text]);
});
