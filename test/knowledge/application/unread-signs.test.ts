import { expect, test } from 'vitest';
import { extractFacts } from '../../../core/syntax/facts/extract.ts';
import { UNREAD } from '../../../core/syntax/frameworks/unread.ts';
import { findByExtension } from '../../../core/syntax/languages/index.ts';
import { SAMPLES } from './unread-samples.ts';

const CASES = Object.entries(SAMPLES).flatMap(([extension, samples]) =>
  samples.map(([lacks, name, code]) => ({ extension, lacks, name, code })),
);
const OPENINGS = { '.go': 'package shop\n', '.php': '<?php\n' };
/** What stands around a string of several lines, where that is not `text = """` and `"""`. */
const QUOTES = {
  '.ts': ['const text = `', '`;'],
  '.go': ['const text = `', '`'],
  '.java': ['class Shop { String text = """', '"""; }'],
  '.rb': ['text = <<~TEXT', 'TEXT'],
  '.php': ["$text = <<<'TEXT'", 'TEXT;'],
  '.rs': ['const TEXT: &str = r#"', '"#;'],
};

async function readUnread(extension: string, code: string) {
  const facts = await extractFacts(Buffer.from(`${OPENINGS[extension] ?? ''}${code}\n`), extension);
  expect(facts.problem).toBeUndefined();
  return facts.declared?.unread ?? [];
}

const commentOut = (extension: string, code: string) =>
  code.replace(/^/gm, ['.py', '.rb', '.ex'].includes(extension) ? '# ' : '// ');

function quote(extension: string, code: string) {
  const [opening, closing] = QUOTES[extension] ?? ['text = """', '"""'];
  return `${opening}\n${code}\n${closing}`;
}

test('every row has a sample', () => {
  const untested = Object.entries(UNREAD).flatMap(([family, rows]) => {
    const own = CASES.filter(({ extension }) => findByExtension(extension).family === family);
    return rows.filter(
      ([, name, sign]) => !own.some((one) => one.name === name && new RegExp(sign, 'm').test(one.code)),
    );
  });
  expect(untested).toEqual([]);
});

test.each(CASES)(
  '$name is noticed in $extension, also below a mention of it',
  async ({ extension, lacks, name, code }) => {
    expect(await readUnread(extension, code)).toEqual([{ lacks, name }]);
    expect(await readUnread(extension, `${commentOut(extension, code)}\n${code}`)).toEqual([{ lacks, name }]);
  },
);

test.each(CASES)(
  '$name is not noticed in a comment or a string of $extension',
  async ({ extension, code }) => {
    expect(await readUnread(extension, quote(extension, code))).toEqual([]);
    // A docblock's annotation is a comment to begin with.
    if (!code.includes('/**')) expect(await readUnread(extension, commentOut(extension, code))).toEqual([]);
  },
);

test.each([
  ['.ts', "import type { RouterClient } from '@orpc/server';"],
  ['.go', 'import "github.com/graph-gophers/dataloader"'],
  ['.go', 'var tools = []string{\n\t"github.com/99designs/gqlgen",\n}'],
  ['.rb', 'class Cart < GraphQL::Schema::Object\nend'],
  ['.ex', 'defmodule Shop.Types do\n  use Absinthe.Schema.Notation\nend'],
])('%s that serves nothing is not noticed: %s', async (extension, code) => {
  expect(await readUnread(extension, code)).toEqual([]);
});

test('an apostrophe in JSX hides no sign below it', async () => {
  const code = "const empty = <p>It's empty</p>;\nconst { json } = require('@remix-run/node');";
  expect(await readUnread('.tsx', code)).toEqual([{ lacks: 'routes', name: 'Remix' }]);
});
