import { spawnSync } from 'node:child_process';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Disk {
  kind: 'tmpfs' | 'ulimit';
  /** Leaves about this much room until the returned function is called. */
  fill(freeKiB: number): { prefix: string[]; free(): void };
  release(): void;
}

const succeeds = (command: string, ...args: string[]): boolean =>
  spawnSync(command, args, { windowsHide: true }).status === 0;

function mountTmpfs(folder: string): Disk | undefined {
  if (!succeeds('mount', '-t', 'tmpfs', '-o', 'size=96m', 'tmpfs', folder)) return undefined;
  const filler = join(folder, 'filler');
  return {
    kind: 'tmpfs',
    fill(freeKiB) {
      const { bavail, bsize } = statfsSync(folder);
      try {
        writeFileSync(filler, Buffer.alloc(Math.max(bavail * bsize - freeKiB * 1024, 0)));
      } catch {
        // The daemon took some of the room first; full is full.
      }
      return { prefix: [], free: () => rmSync(filler, { force: true }) };
    },
    release: () => void succeeds('umount', '--lazy', folder),
  };
}

/** Without the right to mount: a limit on file size cuts a write short just as a full disk does. */
const SIZE_LIMIT: Disk = {
  kind: 'ulimit',
  fill: (freeKiB) => ({ prefix: ['sh', '-c', `ulimit -f ${freeKiB >> 2} && exec "$@"`, 'sh'], free() {} }),
  release() {},
};

export const openDisk = (folder: string, mayMount: boolean): Disk =>
  (mayMount && mountTmpfs(folder)) || SIZE_LIMIT;
