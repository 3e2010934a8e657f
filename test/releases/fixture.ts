import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { CLI, createRepo, type TestRepo } from '../support/repo.ts';

const FOLDER = fileURLToPath(new URL('fixtures', import.meta.url));

export const LAYOUTS = ['ignored-docs', 'committed-docs'] as const;
export type Layout = (typeof LAYOUTS)[number];

export interface State {
  /** Oldest first, each with the files that it changed. `null` deletes one. */
  commits: { id: string; files: Record<string, string | null> }[];
  /** What git does not track, in the work tree and under `.git/`. */
  untracked: Record<string, string>;
  /** What the release printed for commands that only read what was stored. */
  answers: Record<string, object>;
}

export const listReleases = () => readdirSync(FOLDER).sort();

export const readFixture = (release: string, name: string) =>
  parse(readFileSync(join(FOLDER, release, `${name}.yaml`), 'utf8'));

export function writeFixture(release: string, name: string, value: object, lineWidth = 0) {
  mkdirSync(join(FOLDER, release), { recursive: true });
  writeFileSync(join(FOLDER, release, `${name}.yaml`), stringify(value, { lineWidth }));
}

export const listPlaceholders = ({ root }: TestRepo) =>
  Object.entries({ '{{cli}}': CLI, '{{node}}': process.execPath, '{{root}}': root });

/** With a fixed date and message, the same files give the same id, which the stored files refer to. */
export function commitReproducibly(repo: TestRepo) {
  const date = '2025-01-01T00:00:00Z';
  const env = { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  repo.git('add', '--all');
  expect(repo.tryGit(['commit', '--quiet', '--message', 'Work'], { env })).toMatchObject({ status: 0 });
  return repo.git('rev-parse', 'HEAD');
}

/** The repository as the release left it, after an upgrade put the build under test in the release's place. */
export function restoreState(release: string, layout: Layout) {
  const state: State = readFixture(release, layout);
  const repo = createRepo();
  for (const { id, files } of state.commits) {
    repo.write(files);
    expect(commitReproducibly(repo)).toBe(id);
  }
  for (const [path, text] of Object.entries(state.untracked)) {
    repo.write({
      [path]: listPlaceholders(repo).reduce((all, [name, value]) => all.replaceAll(name, value), text),
    });
    if (path.startsWith('.git/hooks/')) chmodSync(join(repo.root, path), 0o755);
  }
  const files: Record<string, string> = Object.assign(
    {},
    ...state.commits.map(({ files }) => files),
    state.untracked,
  );
  return { repo, files, answers: state.answers };
}
