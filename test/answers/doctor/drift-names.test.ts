import { describe, expect, test } from 'vitest';
import { BASE, findings, push } from '../../support/drift.ts';
import { createRepo } from '../../support/repo.ts';

describe("task runners' targets", () => {
  test.each([
    ['make target', 'Makefile', 'NAME: deps ## Check\n\tpytest\ndeps:\n', 'CI=1 make -j 4 deps NAME'],
    ['just recipe', 'justfile', 'NAME only="":\n  pytest\n', 'just NAME unit'],
    ['task', 'Taskfile.yml', 'tasks:\n  NAME:\n    cmds: [pytest]\n', 'task NAME -- -x'],
    ['tox environment', 'tox.ini', '[testenv:NAME]\ncommands = pytest\n', 'uv run tox -e py312,NAME'],
    ['Cargo alias', '.cargo/config.toml', '[alias]\nNAME = "test --all"\n', 'cargo +nightly NAME'],
    ['Composer script', 'composer.json', '{"scripts":{"NAME":"phpunit"}}', 'composer NAME'],
  ])('a renamed %s refuses, and --fix follows it twice over', async (noun, file, text, command) => {
    const named = (template: string, name: string) => template.replaceAll('NAME', name);
    const document = `Run \`${command}\`.\n\`\`\`sh\n$ ${command} # make sure\n\`\`\`\n`;
    const repo = createRepo({ ...BASE, [file]: named(text, 'gate'), 'CLAUDE.md': named(document, 'gate') });
    for (const name of ['verify', 'checks']) repo.commit({ [file]: named(text, name) });
    expect(await findings(repo, 'HEAD~2')).toEqual([
      `error CLAUDE.md:1 CLAUDE.md:3 ${noun} \`gate\` was renamed to \`checks\``,
    ]);
    repo.tryCtxd(['doctor', '--fix', '--base', 'HEAD~2']);
    expect(repo.read('CLAUDE.md')).toBe(named(document, 'checks'));
  });

  test('one that moved to an included file, a pattern or another folder is no error', async () => {
    const found = await push(
      {
        Makefile: 'docs:\n\ta\ntest-unit:\n\tb\nserve:\n\tc\ngone:\n\td\n',
        'web/Makefile': 'serve:\n\te\n',
        'CLAUDE.md':
          '`make docs` `make test-unit` `make -C web serve`\n```sh\ncd web\nmake serve\n```\n`make gone`\n',
      },
      { Makefile: 'include rules/docs.mk\ntest-%:\n\tb\n', 'rules/docs.mk': 'docs:\n\ta\n' },
    );
    expect(found).toEqual(['error CLAUDE.md:6 make target `gone` was removed']);
  });

  test('one that an unseen file may supply only warns', async () => {
    const start = { Makefile: 'lint:\n\ta\n', 'CLAUDE.md': '`make lint` `make other`\n' };
    expect(await push(start, { Makefile: 'include $(SDK)/rules.mk\n' })).toEqual([
      'warning CLAUDE.md:1 make target `lint` was removed',
    ]);
  });

  test('one that never existed warns with the nearest; English and plugins are nothing', async () => {
    const text = '`make typecheck`, `cargo nextest`. Then make coffee.\n```\nmake sure it works\n```\n';
    const start = { Makefile: 'type-check:\n\tmypy\n', '.cargo/config.toml': '[alias]\nx = "run"\n' };
    expect(await push({ ...start, 'CLAUDE.md': text })).toEqual([
      'warning CLAUDE.md:1 make target `typecheck` does not exist; the nearest is `type-check`',
    ]);
  });
});

describe('symbols', () => {
  const PRIVATE = {
    'a.ts': 'function NAME(d: number) {\n  return d * 2;\n}\n',
    'a.vue': '<script setup>\nfunction NAME(d) {\n  return d * 2;\n}\n</script>\n',
    'a.py': 'def NAME(d):\n    return d * 2\n__all__ = []\n',
    'a.go': 'package a\nfunc NAME(d int) int {\n\treturn d * 2\n}\n',
    'a.rs': 'fn NAME(d: u8) -> u8 {\n    d * 2\n}\n',
    'A.java': 'class A {\n  private int NAME(int d) {\n    return d * 2;\n  }\n}\n',
    'A.kt': 'private fun NAME(d: Int): Int {\n  return d * 2\n}\n',
    'A.cs': 'class A {\n  private int NAME(int d) {\n    return d * 2;\n  }\n}\n',
    'a.php': '<?php\nclass A {\n  private function NAME($d) {\n    return $d * 2;\n  }\n}\n',
    'a.rb': 'class A\n  private\n  def NAME(d)\n    d * 2\n  end\nend\n',
    'a.c': 'static int NAME(int d) {\n  return d * 2;\n}\n',
    'a.cpp': 'namespace {\nint NAME(int d) {\n  return d * 2;\n}\n}\n',
  };

  test.each(Object.entries(PRIVATE))('a private one is followed in %s', async (file, text) => {
    const source = (name: string) => ({ [`lib/${file}`]: text.replace('NAME', name) });
    expect(
      await push({ ...source('rateSailing'), 'CLAUDE.md': '`rateSailing()`\n' }, source('rateBoating')),
    ).toEqual(['error CLAUDE.md:1 `rateSailing` was renamed to `rateBoating`']);
  });

  test("one that never existed warns with the nearest; a library's or a tool's is nothing", async () => {
    const text =
      '`MAX_TRIES` and `loadCart` limit `loadCarts()`.\n\nAvoid `forwardRef`.\n\nCall `search_docs`.\n\n`CartRow`\n';
    const source = 'export const loadCart = 1;\nexport class CartRow {}\n';
    expect(await push({ 'src/cart.ts': source, 'CLAUDE.md': text })).toEqual([
      'warning CLAUDE.md:1 `loadCarts` is in no source file; the nearest is `loadCart`',
    ]);
  });

  test("a keyword of the feature map does not keep a name alive, while a setting's name casts doubt", async () => {
    const start = {
      '.claude/compiled/FEATURE_MAP.yaml': 'auth:\n  files: [src/auth.ts]\n  keywords: [login]\n',
      'compose.yaml': 'environment:\n  MAX_TRIES: 3\n',
      'CLAUDE.md': '`login()`\n`MAX_TRIES`\n',
    };
    expect(await push(start, { 'src/auth.ts': 'export {};\n' })).toEqual([
      'error CLAUDE.md:1 `login` was removed',
      'warning CLAUDE.md:2 `MAX_TRIES` was removed',
    ]);
  });

  const GETTER = '  private String name;\n  public String getName() { return name; }\n';
  const SLUG = 'export function slugify(text: string) {\n  return text;\n}\n';

  test.each([
    [
      "Lombok's @Getter on the class",
      'getName',
      { 'User.java': `public class User {\n${GETTER}}\n` },
      { 'User.java': '@Getter\npublic class User {\n  private String name;\n}\n' },
    ],
    [
      "Lombok's @Getter on the field",
      'getName',
      { 'User.java': `public class User {\n${GETTER}}\n` },
      { 'User.java': 'public class User {\n  @Getter private String name;\n}\n' },
    ],
    ['export * in its file', 'slugify', { 'text.ts': SLUG }, { 'text.ts': 'export * from "pkg";\n' }],
    [
      'export * in a barrel',
      'slugify',
      { 'text.ts': SLUG },
      { 'text.ts': null, 'index.ts': 'export * from "pkg";\n' },
    ],
    [
      'import * in Python',
      'slugify',
      { 'text.py': 'def slugify(text):\n    return text\n' },
      { 'text.py': 'from pkg import *\n' },
    ],
    [
      "a library's base class",
      'get_queryset',
      { 'v.py': 'class V(ListView):\n    def get_queryset(self):\n        return 1\n' },
      { 'v.py': 'class V(ListView):\n    pass\n' },
    ],
  ])('one that may come from %s only warns', async (_, name, before, after) => {
    expect(await push({ ...before, 'CLAUDE.md': `\`${name}()\`\n` }, after)).toEqual([
      `warning CLAUDE.md:1 \`${name}\` was removed`,
    ]);
  });

  test('a folder that became a submodule has lost nothing', async () => {
    const repo = createRepo({
      'lib/slug.ts': SLUG,
      'lib/Makefile': 'docs:\n\ta\n',
      'CLAUDE.md': '`slugify()` in `slug.ts`, that is `lib/slug.ts`. `make -C lib docs`\n',
    });
    const base = repo.git('rev-parse', 'HEAD').trim();
    repo.git('rm', '-rq', 'lib');
    repo.git('update-index', '--add', '--cacheinfo', `160000,${base},lib`);
    repo.git('commit', '-qm', 'Use a submodule');
    expect(await findings(repo, base)).toEqual([]);
  });
});
