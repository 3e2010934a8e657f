// What BOOT says of settings: the variables that are the project's own, its settings files and its Cargo features.
import { query } from '../base/query/query.ts';
import { pointer } from '../base/text/markdown.ts';
import { ranked } from '../base/text/order.ts';
import { baseName, stemName } from '../base/text/path.ts';
import { readToml } from '../base/text/toml.ts';
import { type AppSetting, isCommonSetting } from '../knowledge/application/settings.ts';
import { isShellScript } from '../source/modules/roles.ts';
import { descend } from '../source/packages/reader.ts';
import { getProjectName } from '../source/project/project.ts';
import { getWorkspaces } from '../source/project/workspaces.ts';
import { textQuery } from '../source/snapshot/tree.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import { isEnvFile } from '../syntax/frameworks/texts.ts';
import type { Line } from './budget.ts';
import { listed, nameList } from './phrases.ts';
import { describePlace, rankGroups } from './places.ts';

const SAMPLE_CONFIG =
  /^(?=.*\.(ya?ml|toml|ini|json|conf)\b)(app|config|settings|database)\w*\b.*[.-](sample|example|dist)\b/; // config.toml.sample
const SETTINGS_FILE = /^(?!.*(log4j|logback|logging|test)).*\.(properties|exs)$/;
const MAIN_FILE = /^(server|application|app|config|runtime)$/;
const DEPLOYMENT = /(^|\/)(docker|podman|heroku|vagrant|k8s|kubernetes|helm)(\/|\.\w+$)/;
/** For the project's own debugging and tests, or passed between its parts, as a bundler passes `basePath`. */
const INTERNAL = /^(_|npm_)|(^|_)(DEBUG|TEST|TESTING|TRACE)(_|$)|^[a-z]+[A-Z][a-zA-Z]*$/;
const MIN_PREFIXED = 8;
const FILES = 3;

interface OwnSetting extends AppSetting {
  /** One deployment's example file sets it. */
  isDeployed?: boolean;
}

/** An example file's settings are all meant for the user. Of those that only code reads, many are not. */
export function pickOwnSettings(frame: Frame, all: readonly AppSetting[]): OwnSetting[] {
  const hasPackages = getWorkspaces(frame).length > 0;
  const own = all.filter(
    ({ name, path }) =>
      !isCommonSetting(name) &&
      (isEnvFile(path) || !(INTERNAL.test(name) || (hasPackages && isShellScript(path)))),
  );
  // One deployment's example still shows which of the settings that the code reads matter most.
  const general = own.flatMap((setting) => {
    if (!DEPLOYMENT.test(setting.path)) return setting;
    const { read } = setting;
    return read && !DEPLOYMENT.test(read.path) ? { ...setting, ...read, isDeployed: true } : [];
  });
  return general.length > 2 || !own.some(({ path }) => isEnvFile(path)) ? general : own;
}

export function renderSettings(all: readonly OwnSetting[]): Line {
  const offered = all.filter(({ path }) => isEnvFile(path));
  // An example file puts what matters first. In code, the file that reads the most does.
  const settings = rankGroups(offered.length > 0 ? offered : all, ({ path }) => path).flatMap(([, own]) =>
    offered.length > 0 ? own.toSorted((a, b) => a.line - b.line) : own,
  );
  const required = all.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  const optional = settings.filter(({ isRequired }) => !isRequired).map(({ name }) => name);
  // Code also reads the variables of other programs. Its own mostly share a prefix.
  const [[, prefixed = []] = []] = rankGroups(optional, (name) => name.split('_', 1).join());
  const isPrefixed = offered.length === 0 && prefixed.length >= Math.max(MIN_PREFIXED, optional.length / 4);
  const deployed = settings
    .filter(({ isDeployed, isRequired }) => isDeployed && !isRequired)
    .map(({ name }) => name);
  const others = [
    ...new Set([...(offered.length > 0 ? [] : deployed), ...(isPrefixed ? prefixed : []), ...optional]),
  ];
  const names = [
    required.length > 0 && `${nameList(required, 6)} (required)`,
    others.length > 0 && nameList(others, required.length > 0 ? 3 : 6),
  ];
  const place = describePlace(settings.map(({ path }) => path));
  const reads = offered.flatMap(({ read }) => read?.path ?? []);
  const [home] = rankGroups(reads, String);
  const reader =
    offered.length > 0 && home && home[1].length > Math.max(reads.length / 2, 2) ? [home[0]] : [];
  const read = reader.map((path) => `, read in ${pointer(path)}`).join('');
  return {
    text: `- Settings, in ${place.text}${read}: ${names.filter(Boolean).join('; ')} (\`ctxd list env\`)`,
    cites: [...place.cites, ...reader],
  };
}

function renderFiles(label: string, paths: readonly string[]): Line[] {
  const shown = listed(
    paths.map((path) => pointer(path)),
    FILES,
  );
  return paths.length > 0 ? [{ text: `- ${label}: ${shown}`, cites: paths.slice(0, FILES) }] : [];
}

const readFeatures = textQuery('cargoFeatures', (text) =>
  Object.keys(descend(readToml(text).features)).filter((name) => !/^(default$|_|unstable)/.test(name)),
);

/** Those of the crate at the root, or of the one that the project is named after. */
function renderFeatures(frame: Frame): Line[] {
  const project = getProjectName(frame).toLowerCase();
  const crate = frame.map.packages.find(
    ({ ecosystem, published, folder, name }) =>
      ecosystem === 'cargo' && published && (!folder || name === project),
  );
  const names = (crate && readFeatures(frame.tree, crate.file)) ?? [];
  return crate && names.length > 0
    ? [{ text: `- Cargo features, in ${pointer(crate.file)}: ${nameList(names, 8)}`, cites: [crate.file] }]
    : [];
}

export const getSettingsFileLines = query(FRAME, 'settingsFileLines', (frame: Frame): Line[] => {
  const list = (...folders: string[]): string[] => folders.flatMap((folder) => frame.tree.listFiles(folder));
  const files = [
    ...list('config', 'conf').filter((path) => SETTINGS_FILE.test(path)),
    ...list('src/main/resources').filter((path) =>
      /^application\b.*\.(properties|ya?ml)$/.test(baseName(path)),
    ),
  ];
  return [
    ...renderFiles(
      'Settings files',
      ranked(files, (path) => (MAIN_FILE.test(stemName(path)) ? 0 : -path.length), String),
    ),
    ...renderFiles(
      'Settings by example',
      list('', 'config', 'conf').filter((path) => SAMPLE_CONFIG.test(baseName(path))),
    ),
    ...renderFeatures(frame),
  ];
});
