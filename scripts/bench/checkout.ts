import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { installedFile } from '../../core/base/installation.ts';
import { increment } from '../../core/base/text/order.ts';
import type { RefreshState } from '../../core/publish/refresh/types.ts';
import { type Command, run } from './measure.ts';

const REFRESH_DEADLINE_MS = 600_000;
const MARKER = 'ddedByTheBenchmark';

const ADDITIONS: Record<string, (id: number) => string> = {
  '.ts': (id) => `export function a${MARKER}${id}(value: number): number {\n  return value + ${id};\n}`,
  '.js': (id) => `function a${MARKER}${id}(value) {\n  return value + ${id};\n}`,
  '.py': (id) => `def a${MARKER}${id}(value):\n    return value + ${id}`,
  '.go': (id) => `func A${MARKER}${id}(value int) int {\n\treturn value + ${id}\n}`,
  '.rs': (id) => `pub fn a${MARKER}${id}(value: i32) -> i32 {\n    value + ${id}\n}`,
  '.java': (id) => `class A${MARKER}${id} {}`,
  '.kt': (id) => `class A${MARKER}${id}`,
  '.cs': (id) => `class A${MARKER}${id} {}`,
  '.c': (id) => `int a${MARKER}${id}(void) { return ${id}; }`,
  '.rb': (id) => `def a${MARKER}${id}\nend`,
  '.php': (id) => `function a${MARKER}${id}() {}`,
};

export const ctxd = (...args: string[]): Command => [process.execPath, installedFile('ctxd.js'), ...args];

/** A throwaway clone, so that the benchmark never writes to a repository that it was given. */
export class Checkout {
  readonly root: string;
  private edited?: { path: string; original: string };
  private module?: string;
  private edits = 0;

  constructor(source: string, root: string) {
    this.root = root;
    mkdirSync(root, { recursive: true });
    this.git('clone', '--quiet', '--shared', source, '.');
    const settings = { 'user.name': 'bench', 'user.email': 'bench@example.com', 'gc.auto': '0' };
    for (const [key, value] of Object.entries(settings)) this.git('config', key, value);
    appendFileSync(join(root, '.git/info/exclude'), '.codegraph\nctxd.config.json\n');
  }

  git(...args: string[]): string {
    return run(this.root, ['git', ...args]).trim();
  }

  json<T>(...args: string[]): T {
    return JSON.parse(run(this.root, ctxd(...args, '--json'))) as T;
  }

  /** Back to a fresh clone, with no cache and no context. */
  reset(): void {
    rmSync(join(this.root, '.git/ctxd'), { recursive: true, force: true });
    this.git('reset', '--quiet', '--hard');
    this.git('clean', '-ffdxq');
  }

  configure(daemon: { debounceMs: number }): void {
    writeFileSync(join(this.root, 'ctxd.config.json'), JSON.stringify({ daemon }));
  }

  /** The file that the most others import, whose edit is the hard case for a refresh. */
  private mostImported(): string {
    const counts = new Map<string, number>();
    for (const { to } of this.json<{ edges: { to: string }[] }>('graph').edges)
      if (extname(to) in ADDITIONS) increment(counts, to);
    const [first] = [...counts].sort((a, b) => b[1] - a[1]);
    if (!first) throw new Error(`${this.root} has no imported source file that the benchmark can edit.`);
    return first[0];
  }

  private target(): { path: string; original: string } {
    const path = this.edited?.path ?? this.mostImported();
    this.edited ??= { path, original: readFileSync(join(this.root, path), 'latin1') };
    return this.edited;
  }

  private stageWithFunction(path: string, start: string): void {
    const addition = ADDITIONS[extname(path)]?.(++this.edits);
    writeFileSync(join(this.root, path), `${start}\n${addition}\n`, 'latin1');
    this.git('add', '--', path);
  }

  /** Stages a file that has one function more than it had at first, never the same one. */
  stageEdit(): string {
    const { path, original } = this.target();
    this.stageWithFunction(path, original);
    return path;
  }

  commitEdit(): void {
    this.stageEdit();
    this.git('commit', '--quiet', '--message', `Edit ${this.edits}`);
  }

  /** Commits a new file of one function, beside the edited one. */
  commitNewFile(): void {
    const { path, original } = this.target();
    const preamble = /^(package .*|<\?php)/m.exec(original)?.[0] ?? '';
    this.stageWithFunction(join(dirname(path), `added${this.edits}${extname(path)}`), preamble);
    this.git('commit', '--quiet', '--message', `Add ${this.edits}`);
  }

  /** `change` gets '' for a file that is not there yet. */
  commitText(path: string, change: (text: string) => string): void {
    const file = join(this.root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, change(existsSync(file) ? readFileSync(file, 'latin1') : ''), 'latin1');
    this.git('add', '--force', '--', file);
    this.git('commit', '--quiet', '--message', `Change ${path}`);
  }

  editedModule(): string {
    this.module ??= run(this.root, ctxd('route', this.target().path)).trim();
    return this.module;
  }

  private stateText(): string {
    return readFileSync(join(this.root, '.git/ctxd/state.json'), 'utf8');
  }

  /** Reads the daemon's state file, since a command would compete with the refresh for a core. */
  async refreshed(): Promise<RefreshState> {
    const head = this.git('rev-parse', 'HEAD');
    for (const deadline = Date.now() + REFRESH_DEADLINE_MS; Date.now() < deadline; await delay(25)) {
      const text = this.stateText();
      const state = text.includes(head) ? (JSON.parse(text) as RefreshState) : undefined;
      if (state?.commit === head) return state;
    }
    throw new Error(`The daemon did not refresh ${this.root}.`);
  }

  /** The daemon's time for one commit. An authored file sets off a refresh when it is saved, before that of the commit. */
  async timeRefresh(commit: () => unknown): Promise<number> {
    const before = (JSON.parse(this.stateText()) as RefreshState).refreshes;
    await commit();
    const { refreshes, lastRefresh } = await this.refreshed();
    if (refreshes === before + 1) return lastRefresh.ms;
    const { entries } = this.json<{ entries: { msg: string; ms: number }[] }>('daemon', 'logs');
    const logged = entries.filter(({ msg }) => msg === 'refreshed').slice(before - refreshes);
    return logged.reduce((sum, { ms }) => sum + ms, 0);
  }

  /** Gives `work` a daemon that has loaded the codebase. */
  async withDaemon<T>(work: (pid: number) => Promise<T>): Promise<T> {
    this.configure({ debounceMs: 20 });
    run(this.root, ctxd('init'));
    try {
      this.commitEdit();
      await this.refreshed();
      return await work(this.json<{ daemon: { pid: number } }>('status').daemon.pid);
    } finally {
      run(this.root, ctxd('daemon', 'stop'));
    }
  }
}
