// What BOOT says of the variables and keys that are the project's own.
import { plain, pointer } from '../base/text/markdown.ts';
import { groupBy } from '../base/text/order.ts';
import { dirName } from '../base/text/path.ts';
import { type AppSetting, isCommonSetting, isSideScript } from '../knowledge/application/settings.ts';
import { isShellScript } from '../source/modules/roles.ts';
import { getProjectName } from '../source/project/project.ts';
import { getWorkspaces } from '../source/project/workspaces.ts';
import type { Frame } from '../source/snapshot/types.ts';
import { isEnvFile } from '../syntax/frameworks/texts.ts';
import type { Line } from './budget.ts';
import { listed } from './phrases.ts';
import { describePlace, rankGroups } from './places.ts';
import { findDatabaseSetting, findFirstWord, orderSettings, toProjectPrefix } from './vital-settings.ts';

/** Such a place defines settings. Any other only reads some. */
const DEFINES = /conf|setting|option|env|application\./i;
const DEPLOYMENT = /(^|\/)(docker|\.devcontainer|podman|heroku|vagrant|k8s|kubernetes|helm)(\/|\.\w+$)/i;
const FRONT_END = /(^|\/)(frontend|webapp|ui|mobile)\//;
/** For the project's own debugging and tests. */
const INTERNAL = /(^|_)(DEBUG|TEST|TESTING|TRACE)(_|$)/;
/** There, `BASE_URL` is the bundler's. */
const BUNDLED = /(^|\/)(frontend|webapp|ui|client|router)\/.*\.[jt]sx?$|\.(vue|svelte|astro)$/;
const MAIN_SHARE = 0.75;
const MIN_NAMED = 3;
const NAMES = 7;

interface OwnSetting extends AppSetting {
  /** One deployment's example file sets it. */
  isDeployed?: boolean;
}

/** An example file's settings are all meant for the user. Of those that only code reads, many are not. */
export function pickOwnSettings(frame: Frame, all: readonly AppSetting[]): OwnSetting[] {
  const hasPackages = getWorkspaces(frame).length > 0;
  // A leading underscore marks a private variable, unless it is part of a prefix that several share.
  const families = groupBy(all, ({ name }) => findFirstWord(name));
  const isInternal = (name: string): boolean =>
    INTERNAL.test(name) ||
    (name.startsWith('_') && (families.get(findFirstWord(name))?.length ?? 0) < MIN_NAMED);
  const own = all.filter(
    ({ name, path }) =>
      !isCommonSetting(name) &&
      !(name === 'BASE_URL' && BUNDLED.test(path)) &&
      (isEnvFile(path) ||
        !(isInternal(name) || (hasPackages && (isShellScript(path) || isSideScript(path))))),
  );
  // One deployment's example still shows which of the settings that the code reads matter most.
  const general = own.flatMap((setting) => {
    if (!DEPLOYMENT.test(setting.path)) return setting;
    const { read } = setting;
    return read && !DEPLOYMENT.test(read.path) ? { ...setting, ...read, isDeployed: true } : [];
  });
  const server = general.filter(({ path }) => !FRONT_END.test(path));
  if (server.length > Math.max(2, general.length / 2)) return server;
  return general.length > 2 || !own.some(({ path }) => isEnvFile(path)) ? general : own;
}

/** An example file may lack the database, or be the framework's stock one, with none of the project's own settings. */
function listOffered(all: readonly OwnSetting[], project: string): OwnSetting[] {
  const offered = all.filter(({ path }) => isEnvFile(path));
  const named = all.filter(({ name }) => name.startsWith(toProjectPrefix(project)));
  const isStock =
    offered.length > 0 && named.length >= MIN_NAMED && !named.some((own) => offered.includes(own));
  const shown = isStock ? [...offered, ...named] : offered;
  const lacksDatabase = shown.length > 0 && !findDatabaseSetting(shown);
  return shown.concat((lacksDatabase && findDatabaseSetting(all)) || []);
}

/** The example files' settings in their order; or else those of the file that reads most of them, or all. */
function pickShown(all: readonly OwnSetting[], project: string): OwnSetting[] {
  const offered = listOffered(all, project);
  const keys = all.filter(({ structFile }) => structFile);
  if (keys.length >= MAIN_SHARE * all.length)
    return keys.toSorted((a, b) => a.name.split('.').length - b.name.split('.').length || a.line - b.line);
  const files = rankGroups(offered.length > 0 ? offered : all, ({ path }) => path).map(([, own]) =>
    own.toSorted((a, b) => a.line - b.line),
  );
  const [main = []] = files;
  return offered.length === 0 && main.length >= MAIN_SHARE * all.length ? main : files.flat();
}

/** The file, or else the folder, that reads most of what an example file offers. */
function findReader(settings: readonly OwnSetting[]): string[] {
  const reads = settings.flatMap(({ path, read }) => (isEnvFile(path) && read ? read.path : []));
  const findHome = (toKey: (path: string) => string): string[] =>
    rankGroups(reads, toKey).flatMap(([key, own]) => (own.length > Math.max(reads.length / 2, 2) ? key : []));
  return [
    ...findHome(String),
    ...findHome((path) => `${dirName(path)}/`).filter((own) => /conf|setting/i.test(own)),
  ].slice(0, 1);
}

export function renderSettings(frame: Frame, all: readonly OwnSetting[]): Line {
  const settings = pickShown(all, getProjectName(frame));
  const listNames = (own: readonly OwnSetting[]): string[] => own.map(({ name }) => name);
  const required = listNames(settings.filter(({ isRequired }) => isRequired));
  const deployed = listNames(settings.filter(({ isDeployed }) => isDeployed));
  const ordered = orderSettings(listNames(settings), [...required, ...deployed], getProjectName(frame));
  const shown = ordered
    .slice(0, NAMES + 1)
    .map((name) => plain(name) + (required.includes(name) ? ' (required)' : ''));
  const place = describePlace(settings.map(({ path, structFile }) => structFile ?? path));
  const reader = findReader(settings);
  const leading = settings.filter(({ name }) => ordered.slice(0, NAMES).includes(name));
  const readsAll = (home: string): boolean => leading.every(({ read }) => read?.path.startsWith(home));
  const read = reader.map((path) => `, ${readsAll(path) ? '' : 'some '}read in ${pointer(path)}`).join('');
  const title = settings.every(({ structFile }) => structFile) ? 'Keys of the settings file' : 'Settings';
  const isDefined =
    DEFINES.test(place.text) || settings.some(({ path, structFile }) => structFile || isEnvFile(path));
  return {
    text: `- ${title}, ${isDefined ? 'in' : 'read in'} ${place.text}${read}: ${listed(shown, NAMES)} (\`ctxd list env\`)`,
    cites: [...place.cites, ...reader.filter((path) => !path.endsWith('/'))],
  };
}
