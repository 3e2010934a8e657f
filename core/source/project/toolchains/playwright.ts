// Which files Playwright takes, and whether it runs them as tests.
import { dirName, findUpwards, isInside, joinPath } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { readLiteralSettings } from '../literal-settings.ts';
import { pickFile } from './toolchain.ts';

const CONFIGS = ['ts', 'js', 'mts', 'mjs'].map((extension) => `playwright.config.${extension}`);
const UNIT_TEST = /["'](vitest|@jest\/globals|node:test|bun:test)["']|^\s*(describe|it)\(/m;
const TEST_SCRIPT = /test|e2e|spec|playwright|integration|acceptance|smoke|check|^(ci|pw)\b/;

/** The nearest config in this folder or above it. */
export function findPlaywrightConfig(frame: Frame, start: string): string | undefined {
  const folder = findUpwards(start, (own) => pickFile(frame, own, ...CONFIGS) !== undefined);
  return pickFile(frame, folder ?? '', ...CONFIGS);
}

/** The folder that each `testDir` of a config names, where it is written out. */
const listTestFolders = ({ tree }: Frame, config: string): (string | undefined)[] =>
  readLiteralSettings(tree.text(config) ?? '')
    .filter(({ path }) => /(^|\.)testDir$/.test(path))
    .map(({ isLiteral, strings }) => (isLiteral ? joinPath(dirName(config), strings.join()) : undefined));

/** Git lacks the folder of tests that the nearest config names. */
export function lacksPlaywrightTests(frame: Frame, start: string): boolean {
  const config = findPlaywrightConfig(frame, start);
  const folders = config ? listTestFolders(frame, config) : [];
  return folders.length > 0 && folders.every((folder) => folder && !frame.tree.hasFolder(folder));
}

/** The folder of the Playwright config that takes this test. */
export function findPlaywrightHome(frame: Frame, path: string): string | undefined {
  const config = findPlaywrightConfig(frame, dirName(path));
  if (!config) return undefined;
  const folder = dirName(config);
  const [own, ...others] = listTestFolders(frame, config);
  if (own && others.length === 0 && !isInside(own, path)) return undefined;
  const text = frame.tree.text(path) ?? '';
  if (/["']@playwright\/test["']/.test(text)) return folder;
  // A folder that both kinds of test share is told apart by the import alone.
  return own && own !== folder && isInside(own, path) && !UNIT_TEST.test(text) ? folder : undefined;
}

/** Playwright runs it for another job, such as taking screenshots: no script that starts it is named for tests. */
export function isBrowserJob(frame: Frame, path: string): boolean {
  const config = findPlaywrightConfig(frame, dirName(path));
  const holder =
    config && frame.map.packages.find((own) => own.ecosystem === 'npm' && own.folder === dirName(config));
  const names = Object.entries(holder ? holder.scripts : {}).flatMap(([name, script]) =>
    /\bplaywright test\b/.test(script) ? name : [],
  );
  return (
    names.length > 0 &&
    !names.some((name) => TEST_SCRIPT.test(name)) &&
    findPlaywrightHome(frame, path) !== undefined
  );
}
