// Checks the built context of any repositories against git alone, sharing no code with ctxd: every
// pointer resolves at the manifest's commit, with its symbol on those lines, and every budget holds.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { estimateTokenCount } from 'tokenx';

const BUDGETS = { boot: 1500, delta: 500, index: 4000, module: 1500, feature: 1500, report: 4000 };
const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const KEYWORDS = new Set(
  `abstract async class const crate declare def default enum export final fn fun func function impl interface
  internal let mod module namespace object partial private protected pub public readonly record sealed static
  struct super trait type typedef var`.split(/\s+/),
);

type Kind = keyof typeof BUDGETS;

interface Commit {
  has(path: string): boolean;
  extensions: ReadonlySet<string>;
  /** Whether any commit ever held the path. */
  once(path: string): boolean;
  lines(path: string): string[];
}

interface Pointer {
  path: string;
  /** 0 when the pointer names no lines. */
  from: number;
  to: number;
}

interface Context {
  root: string;
  tree: Commit;
  kind: Kind;
  budget: number;
}

interface Totals {
  pointers: number;
  symbols: number;
}

function listDocuments(root: string): [string, Kind][] {
  const within = (folder: string, kind: Kind): [string, Kind][] =>
    existsSync(join(root, folder))
      ? readdirSync(join(root, folder))
          .filter((name) => name.endsWith('.md'))
          .map((name) => [`${folder}/${name}`, kind])
      : [];
  return [
    ['.claude/compiled/BOOT_CONTEXT.md', 'boot'],
    ['.claude/compiled/DELTA_CONTEXT.md', 'delta'],
    ['.context/index.md', 'index'],
    ['.context/reports/issues.md', 'report'],
    ['.context/reports/complexity.md', 'report'],
    ...within('.context/modules', 'module'),
    ...within('.claude/compiled/FEATURES', 'feature'),
  ];
}

function openCommit(root: string, commit: string): Commit {
  const git = (...args: string[]): string =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8', maxBuffer: 1 << 30 });
  const paths = new Set(git('ls-tree', '-r', '-t', '-z', '--name-only', commit).split('\0'));
  const texts = new Map<string, string[]>();
  return {
    has: (path) => paths.has(path.replace(/\/$/, '')),
    extensions: new Set([...paths].map(extname).filter(Boolean)),
    once: (path) => git('--literal-pathspecs', 'log', '-1', '--format=%H', '--all', '--', path) !== '',
    lines(path) {
      if (!texts.has(path)) {
        const text = git('cat-file', 'blob', `${commit}:${path}`);
        texts.set(path, text.replace(/\r?\n$/, '').split(/\r\n?|\n/));
      }
      return texts.get(path) ?? [];
    },
  };
}

/** A span with lines, one that starts in a tracked folder, or one word that is shaped like a path. */
function parsePointer(span: string, tree: Commit, inTable: boolean): Pointer | undefined {
  const text = (inTable ? span.replaceAll('\\|', '|') : span).replace(/^ (.*) $/, '$1');
  const [, written = '', from, to] = /^(.*?)(?::L(\d+)(?:-(\d+))?)?$/.exec(text) ?? [];
  const unescaped = written
    .replaceAll('<\\!--', '<!--')
    .replaceAll('\\n', '\n')
    .replace(/\\u([0-9a-f]{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const path = tree.has(written) ? written : unescaped;
  const isWord = /^[^\s*<>=@$:]+$/.test(path) && !path.startsWith('./');
  const isPathShaped = isWord && (path.includes('/') || tree.extensions.has(extname(path)));
  if (!from && !tree.has(path) && !isPathShaped) return undefined;
  return { path, from: Number(from ?? 0), to: Number(to ?? from ?? 0) };
}

/** The names that a doc's line says are at a pointer, from the text on either side of it. */
function claimedNames(before: string, after: string, { from }: Pointer): string[] {
  const inFlow = /^ \(([\w$]+)\)( →|$)/.exec(after)?.[1];
  if (inFlow) return [inFlow];
  if (!from) return [];
  const signature = /^- `([^`]+)` $/.exec(before)?.[1];
  if (signature) {
    const head = signature
      .replace(/^func \([^)]*\)/, '')
      .replace(/[(<={:].*/s, '')
      .replace(/\S+\./, '');
    return (head.match(WORD) ?? []).filter((word) => !KEYWORDS.has(word)).slice(0, 2);
  }
  const listed = /^- ([\w$]+(?:, [\w$]+)*)(?:, …)? $/.exec(before)?.[1];
  const described = /^ — ([\w$]+)(?:;|$)/.exec(after)?.[1];
  return (listed?.split(', ') ?? [described ?? '']).filter(
    (name) => name && !/^(program|default)$/.test(name),
  );
}

function findFault(
  pointer: Pointer,
  names: readonly string[],
  { root, tree, kind }: Context,
): string | undefined {
  const { path, from, to } = pointer;
  if (!tree.has(path)) {
    const isOwn = /^\.(context|claude)\//.test(path) || path === 'AGENTS.md';
    if ((isOwn || kind === 'delta') && existsSync(join(root, path))) return undefined;
    return kind === 'delta' && !from && tree.once(path) ? undefined : 'is not in the commit';
  }
  if (!from && names.length === 0) return undefined;
  const lines = tree.lines(path);
  if (from && (from > to || to > lines.length)) return `has only ${lines.length} lines`;
  const text = (from ? lines.slice(from - 1, to) : lines).join('\n');
  // A component, like any nameless default export, goes by the name of its file or folder.
  const isNameless = /\.(vue|svelte)$/.test(path) || /export default|module\.exports/.test(text);
  const missing = names.filter((name) => !text.includes(name) && !(isNameless && path.includes(name)));
  return missing.length > 0 ? `does not hold ${missing.join(', ')}` : undefined;
}

function checkDocument(path: string, text: string, context: Context, totals: Totals): string[] {
  const faults: string[] = [];
  const tokens = estimateTokenCount(text);
  if (tokens > context.budget) faults.push(`${path}: ${tokens} tokens, over its budget of ${context.budget}`);
  if (/^## .*\n\s*(## |$(?![\s\S]))/m.test(text)) faults.push(`${path}: a section is empty`);
  let inFence = false;
  for (const [index, line] of text.split('\n').entries()) {
    if (line.startsWith('```')) inFence = !inFence;
    if (inFence) continue;
    for (const { 0: whole, 2: span = '', index: at } of line.matchAll(CODE_SPAN)) {
      const pointer = parsePointer(span, context.tree, line.startsWith('|'));
      if (!pointer) continue;
      const names = claimedNames(line.slice(0, at), line.slice(at + whole.length), pointer);
      totals.pointers++;
      totals.symbols += names.length > 0 ? 1 : 0;
      const fault = findFault(pointer, names, context);
      if (fault) faults.push(`${path}:${index + 1}: ${whole} ${fault}`);
    }
  }
  return inFence ? [...faults, `${path}: a fence is left open`] : faults;
}

function checkRepository(root: string): { faults: string[]; checked?: string } {
  const read = (path: string): string | undefined =>
    existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined;
  const commit = parse(read('.context/manifest.json') ?? '{}')?.sourceCommit;
  if (!commit) return { faults: ['no usable .context/manifest.json; run `ctxd build` there first'] };
  const tree = openCommit(root, commit);
  const budgets = { ...BUDGETS, ...parse(read('ctxd.config.json') ?? '{}')?.budgets };
  const totals = { pointers: 0, symbols: 0 };
  const documents = listDocuments(root);
  const faults = documents.flatMap(([path, kind]) => {
    const text = read(path);
    if (text === undefined) return [`${path}: missing`];
    return checkDocument(path, text, { root, tree, kind, budget: budgets[kind] }, totals);
  });
  return {
    faults,
    checked: `${documents.length} docs, ${totals.pointers} pointers, ${totals.symbols} with a symbol`,
  };
}

const roots = process.argv.slice(2);
if (roots.length === 0 || roots.includes('--help')) {
  console.error('Usage: node scripts/run.mjs check-docs REPOSITORY...');
  process.exit(64);
}
for (const root of roots) {
  const { faults, checked = 'nothing checked' } = checkRepository(root);
  console.log(`${root}: ${checked}; ${faults.length} faults`);
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
