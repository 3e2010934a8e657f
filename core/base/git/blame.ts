import type { Repository } from './repository.ts';
import { spawnGit } from './run.ts';
import { depthStamp } from './stamps.ts';

/** In a long history git can take minutes to reach the oldest lines, and it finds the newest first. */
const PATIENCE_MS = 2000;

export interface Blame {
  /** Newest first, each with how many of the lines it last changed. */
  commits: { id: string; date: string; subject: string; lines: number }[];
  uncommittedLines: number;
  /** Why some lines are in neither. */
  gap?: string;
}

type Span = { path: string; line: number; endLine: number };

/** A commit's fields follow only the first run of lines that is laid to it. */
const RUN = /^([0-9a-f]{40,64}) \d+ \d+ (\d+)\n((?:.*\n)*?)filename /gm;

function parseBlame(output: string, isShallow: boolean): Blame {
  const byCommit = new Map<string, { fields: string; lines: number }>();
  for (const [, id = '', count, fields = ''] of output.matchAll(RUN)) {
    const known = byCommit.get(id) ?? { fields, lines: 0 };
    byCommit.set(id, { ...known, lines: known.lines + Number(count) });
  }
  const blame: Blame = { commits: [], uncommittedLines: 0 };
  for (const [id, { fields, lines }] of byCommit) {
    const read = (name: string): string | undefined => new RegExp(`^${name} ?(.*)`, 'm').exec(fields)?.[1];
    const date = new Date(Number(read('committer-time')) * 1000).toJSON()?.slice(0, 10) ?? '';
    if (/^0+$/.test(id)) blame.uncommittedLines = lines;
    else if (isShallow && read('boundary') !== undefined) blame.gap = 'this clone is shallow';
    else blame.commits.push({ id, date, subject: read('summary') ?? '', lines });
  }
  return blame;
}

/** The commits that last changed some lines, white space aside: those of `commit`, or else of the file as saved. */
export function blameLines(repo: Repository, { path, line, endLine }: Span, commit?: string): Promise<Blame> {
  const flags = ['--incremental', '-w', '--no-textconv', `-L${line},${endLine}`];
  const child = spawnGit(repo, ['blame', ...flags, ...(commit ? [commit] : []), '--', path]);
  const timer = setTimeout(() => child.kill(), PATIENCE_MS);
  const chunks: Buffer[] = [];
  let complaint = '';
  child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => {
    complaint += chunk;
  });
  return new Promise((resolve) => {
    child.on('error', () => {});
    child.on('close', (status) => {
      clearTimeout(timer);
      const blame = parseBlame(Buffer.concat(chunks).toString(), depthStamp(repo) !== 0);
      const gap =
        status === null ? 'git blame took too long' : `git blame failed (${complaint.split('\n')[0]})`;
      resolve(status === 0 ? blame : { ...blame, gap });
    });
  });
}
