// The settings that the code reads, and those that example env files offer.

import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { append, byText } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { CODEBASE } from '../../graph/types.ts';
import { isEnvFile } from '../../syntax/frameworks/texts.ts';
import type { Setting, SettingPrefix } from '../../syntax/frameworks/types.ts';
import { type Declared, getDeclared } from './declarations.ts';

export interface AppSetting extends Setting {
  /** An example env file that has it, or else the first file that reads it. */
  path: string;
  /** The first place in the code that reads it. */
  read?: { path: string; line: number };
}

const rateExample = (path: string): number =>
  Number(!/example|sample|template|dist/.test(path)) + path.split('/').length * 2;

/** A struct is filled in its own package. Viper is global, so its one prefix holds wherever a key is read. */
function addPrefix(
  { name, from }: Setting,
  path: string,
  prefixes: readonly (SettingPrefix & { folder: string })[],
): string {
  const alike = prefixes.filter(({ of }) => of === from);
  const isGlobal = from === 'key' && alike.every(({ prefix }) => prefix === alike[0]?.prefix);
  const found = alike.find(({ folder }) => folder === dirName(path)) ?? (isGlobal ? alike[0] : undefined);
  if (!found) return name;
  const variable = name
    .toUpperCase()
    .replace(/\W/g, (mark) => (found.separators?.includes(mark) ? '_' : mark));
  // No shell can set a name with a dot, so such a key comes from a file.
  return /\W/.test(variable) ? name : found.prefix + variable;
}

export function resolveSettings(declared: Declared): AppSetting[] {
  const mentions = new Map<string, AppSetting[]>();
  const prefixes = [...declared].flatMap(([path, { settingPrefixes = [] }]) =>
    settingPrefixes.map((own) => ({ ...own, folder: dirName(path) })),
  );
  for (const [path, { settings = [] }] of declared)
    for (const setting of settings) {
      const name = addPrefix(setting, path, prefixes);
      append(mentions, name, { ...setting, name, path });
    }
  return Array.from(mentions, ([name, all]): AppSetting => {
    const offered = all
      .filter(({ path }) => isEnvFile(path))
      .sort((a, b) => rateExample(a.path) - rateExample(b.path));
    const read = all.find(({ path }) => !isEnvFile(path));
    const { path, line } = (offered[0] ?? read) as AppSetting;
    const about = offered.find((own) => own.about)?.about;
    return {
      name,
      path,
      line,
      about,
      isRequired: all.some((own) => own.isRequired) || undefined,
      read: read && { path: read.path, line: read.line },
    };
  }).sort((a, b) => byText(a.name, b.name));
}

/** Sorted by name. */
export const getSettings = query(CODEBASE, 'settings', (codebase) => resolveSettings(getDeclared(codebase)));

const OF_SYSTEM = /CI|HOME|PATH|TERM|TMPDIR|USER|SHELL|PWD|LANG|NO_COLOR|FORCE_COLOR/;
const OF_FRAMEWORKS = /NODE_ENV|DJANGO_SETTINGS_MODULE|BUNDLE_GEMFILE|DEV|PROD|MODE|SSR/;
const COMMON_SETTING = compose()`^(${OF_SYSTEM}|${OF_FRAMEWORKS})$`;

/** Every program of its kind reads it, so it says nothing of this one. */
export const isCommonSetting = (name: string): boolean => COMMON_SETTING.test(name);
