// It only affects speed, so every failure reads as a miss. It runs before the bundle, and so before core/base/files.
const fs = process.getBuiltinModule('node:fs');
const { dirname, join } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');

/** The bundle's hash, from the build. V8 itself compares only the length of the source. */
declare const BUNDLE_ID: string;

export interface CodeCache {
  /** How many runs have added to it. */
  runs: number;
  /** The CPU time that the last of them took. */
  cpuMs: number;
  code: Buffer;
}

// V8 wants its data aligned.
const HEADER_BYTES = 48;
/** Room for every command under one version of Node, or for the frequent ones under two. */
const MAX_FOLDER_BYTES = 16_000_000;

/** Beside the bundle, or in the user's cache folder where the installation is read-only. */
function listCacheFiles(purpose: string): string[] {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const personal = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  const beside = fileURLToPath(new URL('code-cache', import.meta.url));
  const name = `${purpose}-${process.version}-${process.arch}`;
  return [join(beside, name), ...(personal ? [join(personal, 'ctxd', name)] : [])];
}

export function readCodeCache(purpose: string): CodeCache | undefined {
  let best: CodeCache | undefined;
  for (const file of listCacheFiles(purpose)) {
    try {
      const bytes = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
      const [id, length, runs, cpuMs] = bytes?.toString('latin1', 0, HEADER_BYTES).split(' ') ?? [];
      const code = bytes?.subarray(HEADER_BYTES);
      const isSound = id === BUNDLE_ID && code?.length === Number(length);
      if (isSound && Number(runs) > (best?.runs ?? 0))
        best = { runs: Number(runs), cpuMs: Number(cpuMs), code };
    } catch {
      // Another user's file, perhaps.
    }
  }
  return best;
}

/** Removes the oldest files until there is room for a new one. */
function makeRoom(folder: string, bytes: number): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() && /^\w+-v\d+\./.test(name) ? { name, stats } : [];
  });
  let total = bytes;
  for (const { name, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += stats.size;
    if (total > MAX_FOLDER_BYTES) fs.rmSync(join(folder, name), { force: true });
  }
}

function tryWrite(file: string, bytes: Buffer): boolean {
  const temporary = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.rmSync(file, { force: true });
    makeRoom(dirname(file), bytes.length);
    try {
      fs.writeFileSync(temporary, bytes, { flush: true });
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    return true;
  } catch {
    return false;
  }
}

export function writeCodeCache(purpose: string, { runs, cpuMs, code }: CodeCache): void {
  // A daemon may outlive its installation, and must not bring the folder back.
  if (!fs.existsSync(new URL('bundle.cjs', import.meta.url))) return;
  const header = Buffer.from(`${BUNDLE_ID} ${code.length} ${runs} ${cpuMs} `.padEnd(HEADER_BYTES), 'latin1');
  listCacheFiles(purpose).some((file) => tryWrite(file, Buffer.concat([header, code])));
}
