// Lists the lines that `git grep -w` finds for a symbol's name and `ctxd refs` lacks, for a person or a model to judge.
// Usage: node scripts/run.mjs compare-grep <repository> <extension…> [--count N] [--seed TEXT]
// The symbols are drawn from the source files with those extensions, among the names that are declared in one file or
// one pair of files and found on 2 to 60 lines. Comments, prose and the symbol's own declarations are only counted.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { inquire } from '../core/answers/symbols/inquiry.ts';
import { listSymbols } from '../core/answers/symbols/lookup.ts';
import { openRepository } from '../core/base/git/repository.ts';
import { sha256 } from '../core/base/text/hash.ts';
import { byText, groupBy } from '../core/base/text/order.ts';
import { extName, stemName } from '../core/base/text/path.ts';
import { qualifiedName } from '../core/syntax/languages/qualified-name.ts';

const MAX_LINES = 60;
const OPENS_COMMENT = /^\s*(?:\*|#(?![a-z[]))|\/\/|\/\*|\s# /;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string', default: '100' }, seed: { type: 'string', default: '' } },
});
const [root, ...extensions] = positionals;
if (!root || extensions.length === 0) {
  console.error(
    'Usage: node scripts/run.mjs compare-grep <repository> <extension…> [--count N] [--seed TEXT]',
  );
  process.exit(64);
}

function grep(name: string): { path: string; line: number; column: number; text: string }[] {
  const options = { cwd: root, maxBuffer: Number.POSITIVE_INFINITY };
  const { stdout } = spawnSync('git', ['grep', '-nwzIF', '--column', '-e', name], options);
  return Array.from(
    stdout.toString().matchAll(/^(.*)\0(\d+)\0(\d+)\0(.*)/gm),
    ([, path = '', line, column, text = '']) => ({
      path,
      line: Number(line),
      column: Number(column),
      text,
    }),
  );
}

await inquire(openRepository(root), {}, async ({ codebase, findUses }) => {
  const all = codebase.files.values().flatMap(({ path }) => listSymbols(codebase, path));
  const drawn = [...groupBy(all, ({ name }) => name)]
    .filter(([, own]) => new Set(own.map(({ path, parent }) => `${stemName(path)} ${parent}`)).size === 1)
    .filter(([, own]) => own.every(({ path }) => extensions.includes(extName(path).slice(1))))
    .filter(([, own]) => own.every(({ path }) => codebase.files.get(path)?.role === 'source'))
    .map(([name, own]) => ({ name, own, lot: sha256(values.seed + name) }))
    .sort((a, b) => byText(a.lot, b.lot));
  const counts = { symbols: 0, sure: 0, possible: 0, strings: 0, notCode: 0, lacking: 0 };
  for (const { name, own } of drawn) {
    if (counts.symbols >= Number(values.count)) break;
    const hits = grep(name);
    if (hits.length < 2 || hits.length > MAX_LINES) continue;
    counts.symbols++;
    const { uses, strings } = await findUses(own);
    // A declaration's lines may start with its attributes.
    const declarations = own.flatMap(
      (symbol) => hits.find(({ path, line }) => path === symbol.path && line >= symbol.line) ?? [],
    );
    for (const { path, line, column, text } of hits) {
      const isHere = (use: { path: string; line: number }): boolean => use.path === path && use.line === line;
      const listed = uses.filter(isHere);
      const role = codebase.files.get(path)?.role;
      const isProse = role === 'docs' && !codebase.files.get(path)?.language;
      if (listed.length > 0) counts[listed.some(({ sure }) => sure) ? 'sure' : 'possible']++;
      else if (strings.some(isHere)) counts.strings++;
      else if (declarations.some(isHere) || isProse || OPENS_COMMENT.test(text.slice(0, column)))
        counts.notCode++;
      else {
        counts.lacking++;
        const symbol = own[0] as (typeof own)[number];
        console.log(`${symbol.kind} ${qualifiedName(symbol)}  ${path}:${line}  ${text.trim().slice(0, 100)}`);
      }
    }
  }
  console.log(JSON.stringify(counts));
});
