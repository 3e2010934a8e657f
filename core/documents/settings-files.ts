// What BOOT says of a project's settings files and its Cargo features.
import { query } from '../base/query/query.ts';
import { pointer } from '../base/text/markdown.ts';
import { ranked } from '../base/text/order.ts';
import { baseName, inFolder, stemName } from '../base/text/path.ts';
import { readToml } from '../base/text/toml.ts';
import { descend } from '../source/packages/reader.ts';
import { getProjectName } from '../source/project/project.ts';
import { textQuery } from '../source/snapshot/tree.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import type { Line } from './budget.ts';
import { listed, nameList } from './phrases.ts';

const SAMPLE_CONFIG =
  /^(?=.*\.(ya?ml|toml|ini|json|conf|php)\b)(app|config|settings|database|credentials)\w*\b.*[.-](sample|example|dist|default)\b/; // config.toml.sample
const SETTINGS_FILE = /^(?!.*(log4j|logback|logging|test)).*\.(properties|exs)$/;
const NAMED_FILE = /^(config|settings|appsettings|application|database|default)\.(ya?ml|toml|ini|json)$/;
const RAILS_CREDENTIALS = 'config/credentials.yml.enc';
const RESOURCES = ['src/main/resources', 'src/main/resources/config'];
const MAIN_FILE = /^(server|application|app|config|runtime)$/;
const FILES = 3;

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
  const project = getProjectName(frame).toLowerCase();
  const programs = [...new Set(['', ...frame.map.packages.map(({ folder }) => folder)])].filter(
    (folder) => (frame.map.roleOfFolder(folder) ?? 'source') === 'source',
  );
  const files = [
    ...list('config', 'conf').filter((path) => SETTINGS_FILE.test(path) || NAMED_FILE.test(baseName(path))),
    ...list('', ...frame.tree.listFolders('').filter((folder) => folder.toLowerCase() === project)).filter(
      (path) => NAMED_FILE.test(baseName(path)) && !path.endsWith('.json'),
    ),
    // Symfony keeps a file for each bundle, and the application's own has its name.
    ...list('config/packages').filter((path) => [baseName(project), 'app'].includes(stemName(path))),
    ...[RAILS_CREDENTIALS].filter(frame.tree.has),
    ...programs.map((folder) => inFolder(folder, 'appsettings.json')).filter(frame.tree.has),
    ...list(...programs.flatMap((folder) => RESOURCES.map((own) => inFolder(folder, own)))).filter((path) =>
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
