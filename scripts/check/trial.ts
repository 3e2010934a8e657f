import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, openDiskCache } from '../../core/base/cache/disk.ts';
import { openRepository, type Repository } from '../../core/base/git/repository.ts';
import { sha256 } from '../../core/base/text/hash.ts';
import { run } from '../bench/measure.ts';

export interface TrialOptions {
  count: number;
  checker?: string;
  checked?: string;
  suite?: string;
  under?: string;
  rewrite?: string;
}

type Outcome = Pick<SpawnSyncReturns<string>, 'status' | 'stdout' | 'stderr'>;

export const showShare = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / Math.max(whole, 1)).toFixed(0)}%)`;

/** A clone to measure on. */
export class Trial {
  readonly repo: Repository;
  readonly options: TrialOptions;

  constructor(folder: string, options: TrialOptions) {
    this.repo = openRepository(folder);
    this.options = options;
    if (this.git(['status', '--porcelain', '--untracked-files=no']))
      throw new Error(`${folder} has uncommitted edits.`);
    // A script has no build id, so what another version of the code cached would pass for its own.
    const cache = cacheFolder(this.repo);
    for (const name of existsSync(cache) ? readdirSync(cache) : [])
      if (!name.startsWith('trials')) rmSync(join(cache, name), { recursive: true });
    rmSync(join(this.repo.stateDir, 'checkpoint'), { force: true });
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
}
