// The settings that the code reads, and those that example env files offer.

import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isEnvFile } from '../../syntax/frameworks/texts.ts';
import type { Setting, SettingLoader } from '../../syntax/frameworks/types.ts';
import { type Declared, getDeclared } from './declarations.ts';
import { listStructSettings, readStructs, type StructReader } from './struct-settings.ts';

export interface AppSetting extends Setting {
  /** An example env file that has it, or else the file of `read`. */
  path: string;
  /** Where a file of settings reads it, or else the first place that does. */
  read?: { path: string; line: number };
}

/** Unlike `settings/production.py`, such a file is read however the program is started. */
const LOADED_AT_START = /(^|\/)(settings|config|conf)(\/(base|common|__init__))?\.\w+$/;

const rateExample = (path: string): number =>
  Number(!/example|sample|template|dist/.test(path)) + path.split('/').length * 2;

/** Viper is global, so its one prefix holds wherever a key is read. */
function addPrefix(
  key: string,
  path: string,
  loaders: readonly (SettingLoader & { folder: string })[],
): string {
  const isGlobal = loaders.every(({ prefix }) => prefix === loaders[0]?.prefix);
  const found = loaders.find(({ folder }) => folder === dirName(path)) ?? (isGlobal ? loaders[0] : undefined);
  if (!found) return key;
  const variable = key
    .toUpperCase()
    .replace(/\W/g, (mark) => (found.separators?.includes(mark) ? '_' : mark));
  // No shell can set a name with a dot, so such a key comes from a file.
  return /\W/.test(variable) ? key : found.prefix + variable;
}

export function resolveSettings(
  codebase: Codebase,
  declared: Declared,
  readFile: StructReader,
): AppSetting[] {
  const loaders = [...declared].flatMap(([path, { settingLoaders = [] }]) =>
    settingLoaders.filter(({ of }) => of === 'key').map((own) => ({ ...own, folder: dirName(path) })),
  );
  const plain = [...declared].flatMap(([path, { settings = [] }]) =>
    settings.map((own) => ({
      ...own,
      path,
      name: own.isKey ? addPrefix(own.name, path, loaders) : own.name,
    })),
  );
  const mentions = groupBy(
    [...listStructSettings(codebase, declared, readFile), ...plain],
    ({ name }) => name,
  );
  return Array.from(mentions, ([name, all]): AppSetting => {
    const offered = all
      .filter(({ path }) => isEnvFile(path))
      .sort((a, b) => rateExample(a.path) - rateExample(b.path));
    const reads = all.filter(({ path }) => !isEnvFile(path));
    const read = reads.find(({ path, structFile }) => structFile || LOADED_AT_START.test(path)) ?? reads[0];
    const { path, line } = (offered[0] ?? read) as AppSetting;
    const about = offered.find((own) => own.about)?.about;
    return {
      name,
      path,
      line,
      about,
      isRequired: all.some((own) => own.isRequired && LOADED_AT_START.test(own.path)) || undefined,
      structFile: read?.structFile,
      read: read && { path: read.path, line: read.line },
    };
  }).sort((a, b) => byText(a.name, b.name));
}

/** Sorted by name. */
export const getSettings = query(CODEBASE, 'settings', (codebase) =>
  resolveSettings(codebase, getDeclared(codebase), (path) => readStructs(codebase.frame.tree, path)),
);

const OF_SYSTEM = /CI|HOME|PATH|TERM|TMPDIR|USER|SHELL|PWD|LANG|NO_COLOR|FORCE_COLOR/;
const OF_TERMINAL = /COLUMNS|LINES|COLORTERM|TERM_PROGRAM|EDITOR|VISUAL|PAGER|BROWSER|LC_[A-Z]+|LOGNAME/;
const OF_WINDOWS =
  /(?:LOCAL)?APPDATA|AppData|HOMEDRIVE|HOMEPATH|COMSPEC|PATHEXT|SYSTEMROOT|TEMP|TMP|home|windir/;
const OF_RUNTIMES = /PYTHON[A-Z]+|JAVA_HOME|CLASSPATH|GO(?:PATH|ROOT|OS|ARCH|MAXPROCS|MEMLIMIT)|NODE_OPTIONS/;
const OF_PLATFORM = /XDG_\w+|USERPROFILE|CARGO_\w+|NOTIFY_SOCKET|LISTEN_(?:PID|FDS)|WATCHDOG_USEC/;
const OF_CI =
  /GITHUB_(?:ACTIONS|SHA|REF\w*|OUTPUT|ENV|STEP_SUMMARY|WORKSPACE|RUN_\w+|EVENT_\w+)|RUNNER_(?:OS|TEMP)/;
const OF_FRAMEWORKS = /NODE_ENV|DJANGO_SETTINGS_MODULE|BUNDLE_GEMFILE|DEV|PROD|MODE|SSR/;
const COMMON_SETTING = compose()`^(${OF_SYSTEM}|${OF_TERMINAL}|${OF_WINDOWS}|${OF_RUNTIMES}|${OF_PLATFORM}|${OF_CI}|${OF_FRAMEWORKS})$`;

const OF_CI_JOB = /^(\.github|\.?ci)\/|^bin\/[^/]+\/[^/]+\.([cm]?js|py|sh)$/;
const ENTRY_SCRIPT = /entry[-_]?point[^/]*\.sh$/;

/** A script that CI or a container runs, whose variables are not the program's. */
export const isSideScript = (path: string): boolean => OF_CI_JOB.test(path) || ENTRY_SCRIPT.test(path);

/** Every program of its kind reads it, so it says nothing of this one. */
export const isCommonSetting = (name: string): boolean => COMMON_SETTING.test(name);
