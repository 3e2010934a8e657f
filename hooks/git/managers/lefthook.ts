import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readTextInside } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { asRecord, isRecord, readYamlDocuments } from '../../../core/api/json.ts';
import type { HookName } from '../block.ts';
import type { HookFile } from '../hook-file.ts';
import { isPrintedCommand, type Manager, type Settings } from './manager.ts';

const SCRIPT = 'ctxd.sh';
const SIGNATURE = /call_lefthook/;
const DUMP_TIMEOUT_MS = 10_000;

const listConfigs = (name: string): string[] =>
  ['yml', 'yaml', 'toml', 'json', 'jsonc'].flatMap((type) =>
    ['', '.', '.config/'].map((start) => `${start}${name}.${type}`),
  );

// A script and not a command, which lefthook skips when a push adds or changes no file of the branch that is checked out.
const describeScript = (hook: HookName): Settings => ({
  runner: 'sh',
  ...(hook === 'pre-push' && { use_stdin: true }),
});

const readGroup = (settings: Settings, hook: HookName, group: string): Settings =>
  asRecord(asRecord(settings[hook])[group]);

function findScriptFolder({ source_dir: folder }: Settings): string {
  return typeof folder === 'string' ? folder.replace(/^\.\/|\/+$/g, '') : '.lefthook';
}

/** Skipping merges and rebases lets every push through to the entry; other conditions do not. */
const isConditional = ({ skip, only }: Settings): boolean =>
  skip === true || [skip].flat().some(isRecord) || Boolean(only);

/**
 * The config as lefthook merges it from `extends`, `remotes` and the local file. Empty where it is not found,
 * in which case its hook prints a line and lets the push go.
 */
function readMergedSettings(repo: Repository, { text }: HookFile): Settings {
  const recorded = /^\s*elif "?(\/.+?)"? -h /m.exec(text)?.[1];
  const places = [process.env.LEFTHOOK_BIN, recorded, join(repo.root, 'node_modules/.bin/lefthook')];
  const program = places.find((path) => path && existsSync(path)) ?? 'lefthook';
  const { status, stdout } = spawnSync(program, ['dump'], {
    cwd: repo.root,
    timeout: DUMP_TIMEOUT_MS,
    windowsHide: true,
  });
  return status === 0 ? asRecord(readYamlDocuments(stdout.toString())[0]) : {};
}

export const lefthook: Manager = {
  name: 'lefthook',
  signature: SIGNATURE,
  configs: ['lefthook.yml', ...listConfigs('lefthook').slice(1), ...listConfigs('lefthook-local')],
  findScriptFolder,
  // A new key makes lefthook put its own file in the place of the user's. Plain post hooks are quicker, and silent.
  takes: (settings, hook, file) =>
    hook in settings || (file ? SIGNATURE.test(file.text) : hook === 'pre-push' || hook === 'pre-commit'),
  createEntry: (_, hook) => ({ path: [hook, 'scripts', SCRIPT], value: describeScript(hook) }),
  findEntry(settings, hook) {
    const entry = readGroup(settings, hook, 'scripts')[SCRIPT];
    if (entry === undefined) return undefined;
    return {
      path: [hook, 'scripts', SCRIPT],
      isEdited: !isDeepStrictEqual({ ...asRecord(entry) }, describeScript(hook)),
    };
  },
  findPrintedEntry(settings, hook) {
    const name = hook === 'pre-commit' ? 'zz-ctxd' : 'ctxd';
    const { run, use_stdin: _, ...rest } = asRecord(readGroup(settings, hook, 'commands')[name]);
    return isPrintedCommand(run, hook) && Object.keys(rest).length === 0
      ? [hook, 'commands', name]
      : undefined;
  },
  listSureCommands(repo, hook, file) {
    const settings = readMergedSettings(repo, file);
    if (isConditional(asRecord(settings[hook]))) return [];
    const excluded = [asRecord(settings[hook]).exclude_tags].flat();
    const listEntries = (group: string): [string, Settings][] =>
      Object.entries(readGroup(settings, hook, group))
        .map(([name, entry]): [string, Settings] => [name, asRecord(entry)])
        .filter(
          ([name, entry]) =>
            !isConditional(entry) && ![name, entry.tags ?? []].flat().some((tag) => excluded.includes(tag)),
        );
    const scripts = listEntries('scripts')
      .filter(([, entry]) => hook !== 'pre-push' || entry.use_stdin === true)
      .map(([name]) => readTextInside(repo.root, `${findScriptFolder(settings)}/${hook}/${name}`) ?? '');
    const commands = hook === 'pre-push' ? [] : listEntries('commands').map(([, { run }]) => String(run));
    return [...scripts, ...commands];
  },
};
