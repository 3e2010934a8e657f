import { expect, onTestFinished } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { openReferences } from '../../core/graph/references/index.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';
import { createRepo } from './repo.ts';

/** Commits the files, and opens their references. A symbol is named `path#name` or `path#Type.name`, with `@2` for a later overload. */
export async function openProject(files: Record<string, string>) {
  const repo = openRepository(createRepo(files).root);
  const codebase = await loadCodebase(repo, { kind: 'worktree' });
  const open = () => {
    const opened = openReferences(repo, codebase);
    onTestFinished(() => opened.close());
    return opened;
  };
  const find = (symbol: string) => {
    const [path = '', qualified, nth = 1] = symbol.split(/[#@]/);
    const matches = codebase.files
      .get(path)
      ?.facts?.symbols.filter(({ name, parent }) => (parent ? `${parent}.${name}` : name) === qualified);
    const found = matches?.[Number(nth) - 1];
    if (!found) throw new Error(`No symbol ${symbol}`);
    return { path, ...found };
  };
  return { references: open(), open, find, codebase };
}

/**
 * A line that uses the symbol ends in a comment with `=>` and the kind of each use, with `?` after a possible one.
 * No other line may be listed.
 */
export async function expectUses(symbol: string, files: Record<string, string>) {
  const { references, find } = await openProject(files);
  const marked = Object.entries(files).flatMap(([path, text]) =>
    text.split('\n').flatMap(
      (line, at) =>
        /(?:\/\/|#|<!--) => ([a-z? ]+)/
          .exec(line)?.[1]
          ?.trim()
          .split(' ')
          .map((kind) => `${path}:${at + 1} ${kind}`) ?? [],
    ),
  );
  const found = await references.findReferences([find(symbol)]);
  expect(marked).not.toEqual([]);
  expect(
    found.map(({ path, line, kind, sure }) => `${path}:${line} ${kind}${sure ? '' : '?'}`).sort(),
  ).toEqual(marked.sort());
}
