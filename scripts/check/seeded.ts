import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkChanges } from '../../core/answers/check/check.ts';
import { isConstructor } from '../../core/changes/change.ts';
import { listWords } from '../../core/changes/symbols/declarations.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';
import type { CodeSymbol } from '../../core/syntax/facts/types.ts';
import { qualifiedName } from '../../core/syntax/languages/qualified-name.ts';
import { seededRandom } from '../soak/random.ts';
import { addParameter, addThrow, type Edit, removeWhole, rename } from './edits.ts';
import { showShare, type Trial } from './trial.ts';

const SEED = 1;
const KINDS = ['function', 'method', 'class', 'struct', 'interface'];
/** `src/a.ts(3,1): error`, `a.py:3: error` or `./a.go:3:1: undefined`. */
const CHECKER_ERROR =
  /^(?:vet: )?(?:\.\/)?([^\s:(]+\.\w+)[:(](\d+)(?!\d|: (?:note|warning))[\d,): ]*(?:error)?(.*)/gm;

interface Seed {
  path: string;
  symbol: CodeSymbol;
  label: string;
}

/** Makes each edit in turn to a random declaration, and undoes it when the next is asked for. */
async function* plantSeeds(
  trial: Trial,
  edits: readonly Edit[],
  accepts: (symbol: CodeSymbol) => boolean,
): AsyncGenerator<Seed> {
  const { files } = await loadCodebase(trial.repo, { kind: 'worktree' });
  const pool = files
    .values()
    .filter(({ role, path }) => role === 'source' && path.startsWith(trial.options.under ?? ''))
    .flatMap(({ path, facts }) => facts?.symbols.map((symbol) => ({ path, symbol })) ?? [])
    .filter(({ symbol }) => KINDS.includes(symbol.kind) && !isConstructor(symbol));
  const random = seededRandom(SEED);
  for (let planted = 0; planted < trial.options.count && pool.length > 0; ) {
    const { path, symbol } = pool.splice(random.below(pool.length), 1)[0] as Omit<Seed, 'label'>;
    const [file, edit] = [join(trial.repo.root, path), edits[planted % edits.length] as Edit];
    const original = readFileSync(file, 'utf8');
    const edited = accepts(symbol) ? edit(original, symbol, path) : undefined;
    if (edited === undefined) continue;
    planted++;
    writeFileSync(file, edited);
    try {
      yield { path, symbol, label: `${edit.name} ${path}#${qualifiedName(symbol)}` };
    } finally {
      writeFileSync(file, original);
    }
  }
}

/** In the command, `$NAME` is a word that every file to be checked holds; it is empty for all files. */
function runChecker(
  trial: Trial,
  name: string,
): { path: string; line: number; key: string; message: string }[] {
  const { stdout, stderr } = trial.recall(`NAME='${name}'; ${trial.options.checker}`);
  return Array.from(`${stdout}\n${stderr}`.matchAll(CHECKER_ERROR), ([, path = '', line, message = '']) => ({
    path,
    line: Number(line),
    message,
    key: `${path} ${message.replace(/\d+/g, '')}`,
  }));
}

export async function measureSeeded(trial: Trial): Promise<string> {
  const known = new Set(runChecker(trial, '').map(({ key }) => key));
  const isMentioned = ({ name }: CodeSymbol): boolean =>
    trial.shell(`git grep -hw -e '${name}'`).stdout.trim().includes('\n');
  const totals = { seeds: 0, broken: 0, named: 0, sure: 0, wrong: 0 };
  for await (const { symbol, label } of plantSeeds(trial, [rename, removeWhole, addParameter], isMentioned)) {
    const errors = runChecker(trial, symbol.name).filter(({ key }) => !known.has(key));
    const readLine = (path: string, line: number): string =>
      readFileSync(join(trial.repo.root, path), 'utf8').split('\n')[line - 1] ?? '';
    // An error that only follows from another, or from an import left unused, names the declaration nowhere.
    const direct = errors.filter(({ path, line, message }) =>
      listWords(`${message} ${readLine(path, line)}`).includes(symbol.name),
    );
    const broken = new Set(direct.map(({ path }) => path));
    const findings = (await checkChanges(trial.repo, { base: 'HEAD', findingsOnly: true })).findings.filter(
      ({ code }) => code !== 'described',
    );
    const sure = new Set(findings.flatMap(({ severity, file }) => (severity === 'error' ? file : [])));
    const missed = [...broken].filter((path) => !findings.some(({ file }) => file === path));
    const wrong = [...sure].filter(
      (path) => path.match(trial.options.checked ?? '') && !errors.some((error) => error.path === path),
    );
    totals.seeds++;
    totals.broken += broken.size;
    totals.named += broken.size - missed.length;
    totals.sure += [...broken].filter((path) => sure.has(path)).length;
    totals.wrong += wrong.length;
    console.log(
      `${label}: ${broken.size} broken, ${sure.size} with errors${missed[0] ? `; missed ${missed}` : ''}${wrong[0] ? `; unconfirmed ${wrong}` : ''}`,
    );
  }
  const { seeds, broken, named, sure, wrong } = totals;
  return `${seeds} seeds. Broken files named: ${showShare(named, broken)}; with an error: ${showShare(sure, broken)}. Files with an error that the checker passed: ${wrong}.`;
}

/** A failure that does not show the throw counts only if the command passes without it. */
function notices(trial: Trial, command: string, path: string): boolean {
  const { status, stdout, stderr } = trial.recall(command);
  if (status === 0 || /Error: seeded/.test(stdout + stderr)) return status !== 0;
  const file = join(trial.repo.root, path);
  const edited = readFileSync(file);
  trial.git(['checkout', '--', path]);
  const passes = trial.recall(command).status === 0;
  writeFileSync(file, edited);
  return passes;
}

export async function measureThrows(trial: Trial): Promise<string> {
  const { suite = 'false', rewrite = '^=' } = trial.options;
  const [pattern = '', replacement = ''] = rewrite.split(/=(.*)/s);
  const totals = { seeds: 0, noticeable: 0, noticed: 0 };
  for await (const { path, label } of plantSeeds(trial, [addThrow], () => true)) {
    const commands = (await checkChanges(trial.repo, { base: 'HEAD' })).tests.commands.map((command) =>
      command.replace(new RegExp(pattern), replacement),
    );
    const isNoticed = commands.some((command) => notices(trial, command, path));
    const isNoticeable = isNoticed || notices(trial, suite, path);
    totals.seeds++;
    totals.noticed += Number(isNoticed);
    totals.noticeable += Number(isNoticeable);
    console.log(
      `${label}: ${isNoticed ? 'noticed' : isNoticeable ? `missed by ${commands.join('; ')}` : 'no test notices'}`,
    );
  }
  return `${totals.seeds} seeds. The suggested commands failed for ${showShare(totals.noticed, totals.noticeable)} of those that the suite fails for.`;
}
