// Puts the block into one file, and takes it out again.
import { CtxdError } from '../../core/api/errors.ts';
import { move, remove, writeAtomically } from '../../core/api/files.ts';
import { type Audience, type HookName, hookText, wasEdited } from './block.ts';
import {
  type HookFile,
  insertionPoint,
  isShell,
  readHookFile,
  readShebang,
  splitAtBlock,
} from './hook-file.ts';

/** The suffix of a hook that could not take the block, and that a new file now calls. */
export const KEPT = '.before-ctxd';
const CREATED = '# ctxd created this file.\n';
const SOURCE_KEPT = `. "$0${KEPT}"\n`;
const RUN_KEPT = `[ ! -x "$0${KEPT}" ] || exec "$0${KEPT}" "$@"\n`;

export interface FileEdit {
  /** Absolute. */
  path: string;
  action: 'created' | 'extended' | 'wrapped' | 'updated' | 'unchanged' | 'removed';
  apply?(): void;
  /** The file as it is, where the edit drops something that a person wrote. */
  loses?: Buffer;
}

const write = (path: string, text: string, mode: number): void =>
  writeAtomically(path, Buffer.from(text, 'latin1'), mode);

/** A linked shell script is sourced where that is safe, since it often picks its work by `$0`. */
function renderWrapper(old: HookFile, block: string, runs: boolean): string {
  const sourced = runs && isShell(old.text) && !/readlink|realpath|BASH_SOURCE/.test(old.text);
  const shebang = (sourced && readShebang(old.text)) || '#!/bin/sh\n';
  return shebang + CREATED + block + (sourced ? SOURCE_KEPT : RUN_KEPT);
}

const toBytes = ({ text }: HookFile): Buffer => Buffer.from(text, 'latin1');

/** `core.autocrlf` may have given a committed hook line ends that sh cannot run. */
function readWithLineFeeds(path: string): { file?: HookFile; parts: ReturnType<typeof splitAtBlock> } {
  const file = readHookFile(path);
  const parts = file && !file.linked ? splitAtBlock(file.text, path) : undefined;
  if (!file || !parts?.block.includes('\r\n')) return { file, parts };
  return { file, parts: splitAtBlock(file.text.replaceAll('\r\n', '\n'), path) };
}

/** With `runByShell` the file is handed to sh, as husky does, whatever its mode and first line. */
export function planBlock(path: string, hook: HookName, audience: Audience, runByShell = false): FileEdit {
  const { file: old, parts } = readWithLineFeeds(path);
  const block = Buffer.from(hookText(hook, audience)).toString('latin1');
  if (!old)
    return { path, action: 'created', apply: () => write(path, `#!/bin/sh\n${CREATED}${block}`, 0o755) };
  const runs = old.executable || (runByShell && old.mode !== 0);
  if (parts) {
    const text = parts.before + block + parts.after;
    if (text === old.text && runs) return { path, action: 'unchanged' };
    const loses = wasEdited(parts.block, hook) ? toBytes(old) : undefined;
    return { path, action: 'updated', loses, apply: () => write(path, text, runs ? old.mode : 0o755) };
  }
  if (runs && !old.linked && isShell(old.text)) {
    const at = insertionPoint(old.text);
    const text = old.text.slice(0, at) + block + old.text.slice(at);
    return { path, action: 'extended', apply: () => write(path, text, old.mode) };
  }
  if (readHookFile(path + KEPT))
    throw new CtxdError(
      `${path} has replaced ctxd's hook, and ${hook}${KEPT} is in the way.`,
      'Remove one of them.',
    );
  const apply = (): void => {
    move(path, path + KEPT);
    try {
      write(path, renderWrapper(old, block, runs), 0o755);
    } catch (error) {
      move(path + KEPT, path);
      throw error;
    }
  };
  return { path, action: 'wrapped', apply };
}

/** Whether the file is ctxd's and runs nothing else. */
export function holdsOnlyBlock(path: string): boolean {
  const { parts } = readWithLineFeeds(path);
  return parts?.before === `#!/bin/sh\n${CREATED}` && parts.after === '';
}

export function planBlockRemoval(
  path: string,
  hook: HookName,
  removeFile = (): void => remove(path),
): FileEdit | undefined {
  const { file, parts } = readWithLineFeeds(path);
  if (!file || !parts) return undefined;
  const { before, block, after } = parts;
  const edit = {
    path,
    action: 'removed',
    loses: wasEdited(block, hook) ? toBytes(file) : undefined,
  } as const;
  const created = before === readShebang(before) + CREATED;
  if (created && (after === SOURCE_KEPT || after === RUN_KEPT) && readHookFile(path + KEPT))
    return { ...edit, apply: () => move(path + KEPT, path) };
  if (created && ['', SOURCE_KEPT, RUN_KEPT].includes(after)) return { ...edit, apply: removeFile };
  return {
    ...edit,
    apply: () => write(path, (created ? before.replace(CREATED, '') : before) + after, file.mode),
  };
}
