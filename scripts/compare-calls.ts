// Compares ctxd's call graph with the one that a language's own checker finds.
// Usage: node scripts/run.mjs compare-calls <typescript|go|python|java> <repository> [--key FILE] [--list]
// The work tree must be a clean checkout of HEAD. `--key` keeps the checker's answers in a file for the next run.
// Go needs `go`, Python a `python3` (or $PYTHON) with jedi, and Java a JDK. Exits 1 when a target is missed.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { openRepository } from '../core/base/git/repository.ts';
import { groupBy } from '../core/base/text/order.ts';
import { openReferences, type Reference } from '../core/graph/references/index.ts';
import { loadCodebase } from '../core/knowledge/loader.ts';
import type { KeyRow } from './calls/key.ts';

const TARGETS = { function: { precision: 0.99, recall: 0.98 }, method: { precision: 0.98, recall: 0.85 } };
const RECALL_WITH_POSSIBLE = 0.99;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { key: { type: 'string' }, list: { type: 'boolean' } },
});
const [language = '', repository = '.'] = positionals;
const root = realpathSync(repository);
const run = (command: string, args: string[], input?: string): string =>
  execFileSync(command, args, { cwd: root, input, maxBuffer: Infinity }).toString();
const tracked = new Set(run('git', ['ls-files', '-z']).split('\0'));
const findScript = (name: string): string =>
  fileURLToPath(new URL(`../scripts/calls/${name}`, import.meta.url));

function runChecker(command: string, args: string[], extension: string): KeyRow[] {
  const input = [...tracked].filter((path) => path.endsWith(extension)).join('\n');
  return run(command, args, input)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const CHECKERS: Record<string, () => KeyRow[] | Promise<KeyRow[]>> = {
  typescript: async () => (await import('./calls/typescript.ts')).readTypeScriptKey(root, tracked),
  go: () => runChecker('go', ['run', findScript('key.go')], '.go'),
  python: () => runChecker(process.env.PYTHON ?? 'python3', [findScript('key.py')], '.py'),
  java: () => runChecker('java', [findScript('Key.java')], '.java'),
};

const check = CHECKERS[language];
if (!check) {
  console.error(
    `Usage: node scripts/run.mjs compare-calls <${Object.keys(CHECKERS).join('|')}> <repository> [--key FILE] [--list]`,
  );
  process.exit(64);
}
const key: KeyRow[] =
  values.key && existsSync(values.key) ? JSON.parse(readFileSync(values.key, 'utf8')) : await check();
if (values.key) writeFileSync(values.key, JSON.stringify(key));

const repo = openRepository(root);
const references = openReferences(repo, await loadCodebase(repo, { kind: 'worktree' }));
const calls: Reference[] = [];
for await (const batch of references.listCalls()) for (const call of batch) calls.push(call);
references.close();

const nameSite = ({ path, line, name }: KeyRow | Reference): string => `${path}:${line} ${name}`;
const [rowsBySite, callsBySite] = [groupBy(key, nameSite), groupBy(calls, nameSite)];
const agree = (row: KeyRow, { to }: Reference): boolean =>
  row.to.some(({ path, line }) => path === to.path && to.line <= line && line <= to.endLine);
const describe = (places: KeyRow['to']): string =>
  places
    .slice(0, 3)
    .map(({ path, line }) => `${path}:${line}`)
    .join(' ') || 'nothing';
const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;
const list = (label: string, site: KeyRow | Reference, expected: KeyRow['to'], found: Reference[]): void => {
  if (values.list)
    console.log(
      `${label} ${nameSite(site)}: checker ${describe(expected)}; ctxd ${describe(found.map(({ to }) => to))}`,
    );
};

for (const [kind, target] of Object.entries(TARGETS)) {
  const asked = key.filter((row) => row.kind === kind);
  const [sure, possible] = [new Set<KeyRow>(), new Set<KeyRow>()];
  for (const row of asked) {
    const found = callsBySite.get(nameSite(row)) ?? [];
    const agreeing = found.filter((call) => agree(row, call));
    if (agreeing.some((call) => call.sure)) sure.add(row);
    else list(agreeing.length > 0 ? `possible ${kind}` : `missed ${kind}`, row, row.to, found);
    if (agreeing.length > 0) possible.add(row);
  }
  // A wrong edge counts under the kind that the checker gives its site, or else under the one that ctxd claims.
  const wrong = calls.filter((call) => {
    const rows = call.sure ? rowsBySite.get(nameSite(call)) : undefined;
    if (!rows || rows.some((row) => agree(row, call))) return false;
    const claimed = call.to.parent ? 'method' : 'function';
    return (rows.find((row) => row.kind !== 'other')?.kind ?? claimed) === kind;
  });
  for (const call of wrong)
    list(`wrong ${kind}`, call, rowsBySite.get(nameSite(call))?.flatMap(({ to }) => to) ?? [], [call]);
  const [precision, recall, reach] = [
    sure.size / (sure.size + wrong.length),
    sure.size / asked.length,
    possible.size / asked.length,
  ];
  console.log(
    `${kind}s: ${asked.length} calls; sure: precision ${percent(precision)}, recall ${percent(recall)}; with the possible ones: recall ${percent(reach)}`,
  );
  if (precision < target.precision || recall < target.recall || reach < RECALL_WITH_POSSIBLE)
    process.exitCode = 1;
}
console.log(
  `${calls.filter(({ sure }) => sure).length} sure edges, ${calls.filter(({ sure }) => !sure).length} possible`,
);
