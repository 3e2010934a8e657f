// The members of an npm, pnpm, Yarn or Bun workspace, and running their tests where the root has no script for that.
import picomatch from 'picomatch';
import { parseJsonObject } from '../../../base/text/json.ts';
import { asRecord, asStrings } from '../../../base/text/json-value.ts';
import { dirName, isInside } from '../../../base/text/path.ts';
import { readYamlDocuments } from '../../../base/text/yaml.ts';
import { textQuery } from '../../snapshot/tree.ts';
import type { Frame } from '../../snapshot/types.ts';
import { pickFile, quoted, readText, relativeTo } from './toolchain.ts';

export const isPlaceholder = (script: string): boolean => script.includes('no test specified');

const readPatterns = textQuery('workspacePatterns', (text, path): string[] => {
  if (path.endsWith('.yaml')) return asStrings(asRecord(readYamlDocuments(text)[0]).packages);
  const { workspaces } = parseJsonObject(text) ?? {};
  return asStrings(asRecord(workspaces).packages ?? workspaces);
});

/** Whether the workspace at `root` lists a folder, given from there. */
function createMemberMatcher(frame: Frame, root: string): (folder: string) => boolean {
  const file = pickFile(frame, root, 'pnpm-workspace.yaml', 'package.json');
  const patterns = (file && readPatterns(frame.tree, file)) || [];
  const createMatcher = (own: readonly string[]): ((folder: string) => boolean) =>
    picomatch(own.map((pattern) => pattern.replace(/^!?(\.\/)?|\/+$/g, '')).filter(Boolean));
  const isListed = createMatcher(patterns.filter((pattern) => !pattern.startsWith('!')));
  const isExcluded = createMatcher(patterns.filter((pattern) => pattern.startsWith('!')));
  return (folder) => folder !== '' && isListed(folder) && !isExcluded(folder);
}

/** A workspace above it lists it, so a lock file of its own is not the one that counts. */
export function isMember(frame: Frame, folder: string): boolean {
  for (let root = folder; root; ) {
    root = dirName(root);
    if (createMemberMatcher(frame, root)(relativeTo(root, folder))) return true;
  }
  return false;
}

/** Each member's folder from the root, and its `test` script or ''. */
function listMembers(frame: Frame, root: string): { folder: string; script: string }[] {
  const isListed = createMemberMatcher(frame, root);
  return frame.tree.named('package.json').flatMap((file) => {
    const folder = isInside(root, file) ? dirName(relativeTo(root, file)) : '';
    if (!isListed(folder)) return [];
    const { test } = asRecord(parseJsonObject(frame.tree.text(file))?.scripts);
    return [{ folder, script: typeof test === 'string' ? test : '' }];
  });
}

const readYarnVersion = (frame: Frame, root: string): string | undefined =>
  /"packageManager"\s*:\s*"yarn@(\d+)/.exec(readText(frame, root, 'package.json'))?.[1];

export function isYarnClassic(frame: Frame, root: string): boolean {
  const stated = readYarnVersion(frame, root);
  return stated ? stated === '1' : !pickFile(frame, root, '.yarnrc.yml');
}

/** Yarn 1 stops at a member without the script, and 2 and 3 need a plugin for `foreach`. */
function yarnForAll(frame: Frame, root: string, allHaveTests: boolean): string | undefined {
  if (Number(readYarnVersion(frame, root)) >= 4) return 'yarn workspaces foreach -A run test';
  return isYarnClassic(frame, root) && allHaveTests ? 'yarn workspaces run test' : undefined;
}

/** To run at the workspace's root. The members are named where the command for all of them would fail. */
export function membersTestCommand(frame: Frame, root: string, manager: string): string | undefined {
  const members = listMembers(frame, root);
  const tested = members.filter(({ script }) => script && !isPlaceholder(script));
  if (tested.length === 0) return undefined;
  const allPass = !members.some(({ script }) => isPlaceholder(script));
  const each = (flag: string): string[] => tested.map(({ folder }) => `${flag} ${quoted(`./${folder}`)}`);
  switch (manager) {
    case 'pnpm':
      return `pnpm ${allPass ? '-r' : each('--filter').join(' ')} test`;
    case 'bun':
      return `bun run ${allPass ? "--filter '*'" : each('--filter').join(' ')} test`;
    case 'yarn':
      return (
        (allPass && yarnForAll(frame, root, tested.length === members.length)) ||
        each('yarn --cwd')
          .map((start) => `${start} test`)
          .join(' && ')
      );
    default:
      return `npm test ${allPass ? '--workspaces --if-present' : each('-w').join(' ')}`;
  }
}
