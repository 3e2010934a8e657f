import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import type { CheckReport } from '../../core/answers/check/report.ts';
import { openDiskCache } from '../../core/base/cache/disk.ts';
import { openRepository, type Repository } from '../../core/base/git/repository.ts';
import { installedFile } from '../../core/base/installation.ts';
import { sha256 } from '../../core/base/text/hash.ts';
import { run } from '../bench/measure.ts';

export interface TrialOptions {
  count: number;
  cli?: string;
  checker?: string;
  suite?: string;
  under?: string;
  rewrite?: string;
}

type Outcome = Pick<SpawnSyncReturns<string>, 'status' | 'stdout' | 'stderr'>;

export const showShare = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / Math.max(whole, 1)).toFixed(0)}%)`;

/** A clone, with the built command line run in it. */
export class Trial {
  readonly repo: Repository;
  readonly options: TrialOptions;

  constructor(folder: string, options: TrialOptions) {
    this.repo = openRepository(folder);
    this.options = options;
    if (this.git(['status', '--porcelain', '--untracked-files=no']))
      throw new Error(`${folder} has uncommitted edits.`);
  }

  git(args: string[], input?: string): string {
    const identity = ['-c', 'user.name=trial', '-c', 'user.email=trial@example.com'];
    return run(this.repo.root, ['git', ...identity, ...args], input).trim();
  }

  shell(command: string): SpawnSyncReturns<string> {
    return spawnSync('sh', ['-c', command], { cwd: this.repo.root, encoding: 'utf8', maxBuffer: Infinity });
  }

  /** A checker or a suite takes long, so its result for these very files is kept for the next measurement. */
  recall(command: string): Outcome {
    const cache = openDiskCache(this.repo, 'trials');
    const key = sha256([command, this.git(['rev-parse', 'HEAD']), this.git(['diff', 'HEAD'])].join('\0'));
    const known = cache.get(key);
    const { status, stdout, stderr }: Outcome = known ? JSON.parse(known) : this.shell(command);
    if (!known) cache.write([[key, JSON.stringify({ status, stdout, stderr })]]);
    cache.close();
    return { status, stdout, stderr };
  }

  check(...args: string[]): CheckReport {
    const command = [this.options.cli ?? installedFile('ctxd.js'), 'check', '--json', ...args];
    const { stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: this.repo.root,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (!stdout) throw new Error(`ctxd check ${args.join(' ')} failed: ${stderr}`);
    return JSON.parse(stdout) as CheckReport;
  }
}
