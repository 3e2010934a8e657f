// Walks a repository's last commits as a daemon and as `ctxd update` would, and compares each with a full load.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { openRepository, type Repository } from '../core/base/git/repository.ts';
import { git, runGit } from '../core/base/git/run.ts';
import { reportDocuments } from '../core/documents/reports/reports.ts';
import type { Codebase } from '../core/graph/types.ts';
import { encodeWiring } from '../core/graph/wiring.ts';
import { createLoader, type Loader } from '../core/knowledge/loader.ts';
import { measureCoverage } from '../core/publish/refresh/coverage.ts';
import { renderStable } from '../core/publish/refresh/outputs.ts';
import { locate } from '../core/source/snapshot/source.ts';
import { ctxd } from './bench/checkout.ts';
import { run } from './bench/measure.ts';

const [folder, count = '100', stride = '1'] = process.argv.slice(2);
if (!folder || ![count, stride].every((number) => /^[1-9]\d*$/.test(number))) {
  console.error(
    'Usage: node scripts/run.mjs check-incremental <repository> [steps = 100] [commits per step = 1]',
  );
  process.exit(64);
}

/** All that has to be equal, by a name that says what differs. */
function collectResults(codebase: Codebase): Map<string, string> {
  const documents = [...renderStable(codebase), ...reportDocuments(codebase, [])];
  const files = codebase.files.values();
  return new Map([
    ['paths', files.map(({ path }) => path).join()],
    ['coverage', JSON.stringify(measureCoverage(codebase))],
    ...files.map(
      (file) => [file.path, `${file.role} ${file.module} ${file.digest} ${encodeWiring(file)}`] as const,
    ),
    ...files.map(
      ({ path }) => [`the users of ${path}`, JSON.stringify(codebase.getDependents(path))] as const,
    ),
    ...documents.map(({ path, text }) => [`the doc ${path}`, text] as const),
  ]);
}

async function load(repo: Repository, loader: Loader, commit: string, resume: boolean): Promise<Codebase> {
  const position = await locate(repo, { kind: 'rev', commit });
  return (await loader.load({ kind: 'worktree' }, position, { resume, onDemand: true })).codebase;
}

async function inNewProcess(repo: Repository, commit: string, resume: boolean): Promise<Map<string, string>> {
  const loader = createLoader(repo);
  const results = collectResults(await load(repo, loader, commit, resume));
  if (resume) loader.saveCheckpoint();
  loader.facts.close();
  return results;
}

async function walk(repo: Repository): Promise<number> {
  const listed = await git(repo, [
    'rev-list',
    '--first-parent',
    `-${Number(count) * Number(stride) + 1}`,
    'HEAD',
  ]);
  const commits = listed
    .trim()
    .split('\n')
    .filter((_, at) => at % Number(stride) === 0)
    .reverse();
  const daemon = createLoader(repo);
  const totals = { differences: 0, renewed: 0 };
  let views: Codebase['modules'] | undefined;
  for (const commit of commits) {
    const full = await inNewProcess(repo, commit, false);
    const codebase = await load(repo, daemon, commit, false);
    const ways = { daemon: collectResults(codebase), update: await inNewProcess(repo, commit, true) };
    for (const [way, results] of Object.entries(ways)) {
      const names = [...new Set([...full.keys(), ...results.keys()])];
      const differing = names.filter((name) => full.get(name) !== results.get(name));
      if (differing.length > 0)
        console.log(`${commit.slice(0, 9)} ${way}: ${differing.slice(0, 5).join(', ')}`);
      totals.differences += differing.length;
    }
    if (views?.every((view) => !codebase.modules.includes(view))) totals.renewed++;
    views = codebase.modules;
  }
  daemon.facts.close();
  console.log(
    `${commits.length - 1} steps, ${totals.differences} differences. ${totals.renewed} rendered every doc.`,
  );
  return totals.differences;
}

const root = mkdtempSync(join(tmpdir(), 'ctxd-incremental-'));
try {
  run(root, ['git', 'clone', '--quiet', '--shared', '--no-checkout', resolve(folder), '.']);
  // Files that a partial clone lacks are no reason to stop.
  await runGit(openRepository(root), ['checkout', '--quiet', 'HEAD', '--', '.']);
  run(root, ctxd('build'));
  process.exitCode = (await walk(openRepository(root))) > 0 ? 1 : 0;
} finally {
  rmSync(root, { recursive: true, force: true });
}
