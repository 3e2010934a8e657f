import { describe, expect, it } from 'vitest';
import { readToml } from '../../core/base/text/toml.ts';
import { readWorkflow } from '../../core/base/text/workflow.ts';
import { findText, readXml } from '../../core/base/text/xml.ts';
import { createRepo } from '../support/repo.ts';

describe('a CI workflow', () => {
  const commands = (text: string) =>
    readWorkflow(text).commands.map(({ command, folder }) => (folder ? `${folder}: ${command}` : command));

  it('gives folded, quoted, aliased and inline commands', () => {
    const workflow = `
jobs:
  a:
    steps:
      - run: >
          pytest -q
          tests/unit
      - { run: "make lint" }
      - name: &check make check
      - run: *check # the slow ones
      - name: |
          run: make nothing
`;
    expect(commands(workflow)).toEqual(['pytest -q tests/unit', 'make lint', 'make check']);
  });

  it('gives each command the folder that it runs in, by its step, its job or the whole file', () => {
    const workflow = `
jobs:
  inherits: { steps: [{ run: make a }, { run: make b, working-directory: . }] }
  own:
    defaults: { run: { working-directory: ./ } }
    steps: [{ run: make c }, { run: make d, working-directory: api }, { run: "cd api\\nmake e" }]
defaults:
  run:
    working-directory: web
`;
    expect(commands(workflow)).toEqual(['web: make a', 'make b', 'make c', 'api: make d']);
  });

  it("reads GitLab's and CircleCI's shapes", () => {
    expect(
      commands('spec: {}\n---\ntest:\n  tags: !reference [.a, tags]\n  script:\n  - make test\n'),
    ).toEqual(['make test']);
    expect(commands('jobs: { a: { steps: [{ run: { name: b, command: make test } }] } }')).toEqual([
      'make test',
    ]);
  });

  it('names its triggers and jobs', () => {
    expect(
      readWorkflow('"on": { push: { branches: [main] }, pull_request: }\njobs: { a: {}, b: {} }'),
    ).toMatchObject({
      summary: 'on push, pull_request runs a, b',
      runsOnChanges: true,
    });
    expect(readWorkflow('on: push # not pull_request').runsOnChanges).toBe(false);
  });

  it.each([
    ['bad syntax', 'on: [push\njobs:\n\t- run: make test'],
    ['a missing alias', 'jobs: *a'],
    ['an alias that holds itself', 'steps: &a [*a]'],
    ['a merge of a word', 'steps: { <<: a }'],
    ['deep nesting', '['.repeat(50_000)],
  ])('says nothing with %s', (_, text) => {
    expect(readWorkflow(text)).toEqual({
      standalone: [],
      summary: '',
      runsOnChanges: false,
      commands: [],
      services: [],
    });
  });
});

describe('XML', () => {
  it('keeps its nesting past ">" in an attribute, and decodes references', () => {
    const [root] = readXml('\ufeff<a><b if="x > 1 &amp; &#39;y&#39;"/><c>it&#39;s <![CDATA[<d>]]></c></a>');
    expect(root?.children.map(({ name }) => name)).toEqual(['b', 'c']);
    expect(root?.children[0]?.attributes.if).toBe("x > 1 & 'y'");
    expect(findText(root?.children, 'c')).toBe("it's <d>");
  });

  it('gives what can be made out of a broken file', () => {
    expect(findText(readXml('<a><b>R & D</b><i><c>1</c></a'), 'c')).toBe('1');
    expect(readXml('<'.repeat(100_000))).toEqual([]);
    expect(readXml('<a>'.repeat(50_000))).toHaveLength(50_000);
  });
});

it('reads broken TOML up to its fault', () => {
  expect(readToml('[package]\nname = "a"\nversion = \nedition = "2021"')).toEqual({ package: { name: 'a' } });
  expect(readToml(`a = ${'['.repeat(50_000)}`)).toEqual({});
});

describe('the docs', () => {
  function buildBoot(files: Record<string, string>) {
    const repo = createRepo();
    repo.commit(files);
    repo.ctxd('build');
    return repo.read('.claude/compiled/BOOT_CONTEXT.md');
  }

  it('take TOML by its keys, however they are written', () => {
    const boot = buildBoot({
      'pyproject.toml': `[project]
name = "shop"
requires-python    = '>=3.11'
optional-dependencies = { dev = ["pytest", "ruff"] }
description = """
[tool.black]
"""
[tool]
ruff.line-length = 99
`,
      'shop/__init__.py': 'def f(): pass\n',
    });
    for (const fact of ['Python `>=3.11`', '99 columns', 'ruff check .', "pip install -e '.[dev]'"])
      expect(boot).toContain(fact);
    expect(boot).not.toContain('black .');
  });

  it("take nothing from a pom's comments", () => {
    const boot = buildBoot({
      'pom.xml': `<project><artifactId>shop</artifactId><description>Ann&#39;s shop for garden tools</description>
<properties><!-- <java.version>8</java.version> --><java.version>21</java.version></properties>
<!-- <plugin><artifactId>spotless-maven-plugin</artifactId></plugin> --></project>`,
      'src/main/java/shop/Shop.java': 'package shop;\npublic class Shop {}\n',
    });
    expect(boot).toContain("Ann's shop");
    expect(boot).toContain('Java 21');
    expect(boot).not.toContain('spotless');
  });
});
