// What has to be there before the first command: toolchains, system packages, other checkouts and settings.
import { query } from '../../base/query/query.ts';
import { groupBy } from '../../base/text/order.ts';
import { dirName, inFolder, joinPath } from '../../base/text/path.ts';
import { getPassages } from '../modules/guides.ts';
import type { Ecosystem, Package } from '../modules/types.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { listCiFiles } from './ci.ts';
import { listInstructions } from './commands.ts';
import { listGuideMentions } from './set-up-guide.ts';
import { listTaskPrograms } from './task-programs.ts';
import { isConsumerRange } from './toolchains/node-manager.ts';
import { getWorkspaces } from './workspaces.ts';

export interface Requirement {
  /** Markdown, such as "Node 22". */
  text: string;
  source: string;
}

/** A file, the pattern that captures the version in it, and `+` where that is only the oldest allowed. */
type Pin = [file: string, version: RegExp, suffix?: '+'];

/** Stands for the workflows that check a change. */
const CI = 'CI';
const WHOLE_FILE = /^(?:v|ruby-)?(\d[\w.-]*|lts\/\S+)\s*$/m;
const MAX_SETTINGS = 4;

const pinByManager = (names: string): Pin[] => [
  ['.tool-versions', new RegExp(`^(?:${names}) +(?:[a-z]+-)?(\\d[\\w.-]*)`, 'm')],
  ...['mise.toml', '.mise.toml'].map(
    (file): Pin => [file, new RegExp(`^(?:${names}) *= *["'](?:[a-z]+-)?(\\d[\\w.-]*)["']`, 'm')],
  ),
];
const pinByPackageManager = (name: string): Pin[] => [
  ['package.json', new RegExp(`"packageManager"\\s*:\\s*"${name}@(\\d[\\d.]*)`)],
];

// A build's toolchain may be an old one that Gradle fetches for itself, so the Java that CI starts it with comes first.
const JAVA: Pin[] = [
  ['.java-version', WHOLE_FILE],
  ['.sdkmanrc', /^java=(\d+)/m],
  ...pinByManager('java'),
  ['pom.xml', /<(?:java\.version|maven\.compiler\.release)>(\d[\d.]*)</, '+'],
  [CI, /^\s*java-version: *["']?(\d[\d.]*)["']?\s*$/m],
  ['pom.xml', /<(?:maven\.compiler\.source|release|source)>(\d[\d.]*)</, '+'],
  ['build.gradle', /JavaLanguageVersion\.of\((\d+)\)/],
  ['build.gradle.kts', /(?:JavaLanguageVersion\.of|jvmToolchain)\((\d+)\)/],
];

/** For each tool, the first pin that is there counts. */
const PINS: Partial<Record<Ecosystem, Record<string, Pin[]>>> = {
  npm: {
    Node: [
      ['.nvmrc', WHOLE_FILE],
      ['.node-version', WHOLE_FILE],
      ...pinByManager('node|nodejs'),
      ['package.json', /"engines"\s*:\s*\{[^}]*"node"\s*:\s*"([^"*]+)"/],
    ],
    pnpm: pinByPackageManager('pnpm'),
    Yarn: pinByPackageManager('yarn'),
    Bun: [...pinByPackageManager('bun'), ...pinByManager('bun')],
  },
  python: {
    Python: [
      ['.python-version', WHOLE_FILE],
      ...pinByManager('python'),
      ['pyproject.toml', /^(?:requires-)?python *= *["']([^"'*][^"']*)["']/m],
      ['setup.py', /python_requires *= *["']([^"']+)["']/],
    ],
  },
  go: { Go: [['go.mod', /^go (\d[\d.]*)/m, '+']] },
  cargo: {
    Rust: [
      ['rust-toolchain.toml', /^channel *= *"(\d[\d.]*|nightly[\d-]*)"/m],
      ['Cargo.toml', /^rust-version *= *"([\d.]+)"/m, '+'],
    ],
  },
  maven: { Java: JAVA },
  gradle: { Java: JAVA },
  dotnet: { '.NET SDK': [['global.json', /"sdk"\s*:\s*\{[^}]*"version"\s*:\s*"([^"]+)"/]] },
  ruby: {
    Ruby: [['.ruby-version', WHOLE_FILE], ...pinByManager('ruby'), ['Gemfile', /^ruby ["']([^"'#]+)["']/m]],
  },
  // The locked packages are chosen for the platform, and may need more than `require` does.
  composer: {
    PHP: [
      ['composer.json', /"platform"\s*:\s*\{[^}]*"php"\s*:\s*"(\d[\d.]*)"/, '+'],
      [CI, /^\s*php-version: *["']?(\d[\d.]*)["']?\s*$/m],
      ['composer.json', /"require"\s*:\s*\{[^}]*"php"\s*:\s*"([^"*]+)"/],
    ],
  },
  swift: {
    Swift: [
      ['.swift-version', WHOLE_FILE],
      ['Package.swift', /swift-tools-version: ?([\d.]+)/, '+'],
    ],
  },
  pub: { Dart: [['pubspec.yaml', /^\s+sdk: *["']?([\^>\d][^"'#\r\n]*)/m]] },
  mix: { Elixir: [...pinByManager('elixir'), ['mix.exs', /\belixir: "([^"#]+)"/]] },
};

/** CI's version is the project's only where no job has another, or takes one from a matrix. */
function listAgreeingWorkflows(frame: Frame, pattern: RegExp): string[] {
  const files = listCiFiles(frame);
  const lines = files.flatMap((path) => (frame.tree.text(path) ?? '').split('\n'));
  const versions = lines.flatMap((line) => pattern.exec(line.replace(/\$\{\{ *matrix\..*/, '0'))?.[1] ?? []);
  return new Set(versions).size === 1 ? files : [];
}

function findVersion(frame: Frame, folder: string, tool: string, pins: readonly Pin[]): Requirement[] {
  for (const [file, pattern, suffix = ''] of pins)
    for (const source of file === CI
      ? listAgreeingWorkflows(frame, pattern)
      : [inFolder(folder, file), file]) {
      const version = pattern.exec(frame.tree.text(source) ?? '')?.[1]?.trim();
      // A range has signs that Markdown would read as its own.
      if (version && !isConsumerRange(frame, source, version))
        return [
          { text: `${tool} ${/^[\w./-]+$/.test(version) ? version + suffix : `\`${version}\``}`, source },
        ];
    }
  return [];
}

/** "Create an `.env` file with the following", where there is no example to copy. */
function findWrittenSettings(frame: Frame): Requirement[] {
  if (frame.tree.listFiles('').some((path) => /^\.env($|.*(example|sample|dist|template))/.test(path)))
    return [];
  for (const source of listInstructions(frame).filter((path) => !path.includes('/'))) {
    const names = getPassages(frame.tree, source).flatMap(({ kind, lead = '', text }) =>
      kind === 'code' && /^Create an? `\.env` file/.test(lead)
        ? (/^[A-Z][A-Z\d_]+(?==)/.exec(text) ?? [])
        : [],
    );
    if (names.length > 0)
      return [{ text: `a \`.env\` with ${[...new Set(names)].slice(0, MAX_SETTINGS).join(', ')}`, source }];
  }
  return [];
}

const APT_INSTALL = /\bapt(?:-get)? (?:-\S+ )*install ([^\n&|;#]*)/g;
const MAX_PACKAGES = 6;

const listAptPackages = (script: string): string[] =>
  Array.from(script.replace(/\\\r?\n/g, ' ').matchAll(APT_INSTALL))
    .flatMap(([, words = '']) => words.split(/\s+/))
    .filter((word) => /^[a-z][a-z\d.+-]+$/.test(word));

/** The set-up guide's, or else CI's libraries: CI's programs mostly serve one job of its own. */
function findSystemPackages(frame: Frame): Requirement[] {
  const steps = listGuideMentions(frame).filter(({ isOptional }) => !isOptional);
  // A guide may tell users how to get the project's own release.
  const isOther = (word: string): boolean =>
    !frame.map.packages.some(({ name }) => `-${word}`.endsWith(`-${name.toLowerCase()}`));
  const found = [
    {
      source: steps[0]?.source ?? '',
      names: steps.flatMap(({ command }) => listAptPackages(command)).filter(isOther),
    },
    ...listCiFiles(frame).map((source) => ({
      source,
      names: listAptPackages((frame.tree.text(source) ?? '').replace(/#.*/g, '')).filter((name) =>
        name.startsWith('lib'),
      ),
    })),
  ].find(({ names }) => names.length > 0);
  if (!found) return [];
  const names = [...new Set(found.names)];
  const cut = names.length > MAX_PACKAGES ? ' …' : '';
  return [{ text: `from apt, \`${names.slice(0, MAX_PACKAGES).join(' ')}\`${cut}`, source: found.source }];
}

/** `"file:../kit/ui"` in `package.json`, or `=> ../kit` in `go.mod`, up to the first folder's name. */
const LOCAL_DEPENDENCY = /(?:"(?:file|link):|^[^/\n].*=> )((?:\.\.\/)+[\w-][\w.-]*)/gm;

function findOtherCheckouts(frame: Frame, { file, folder }: Package): Requirement[] {
  const paths = Array.from((frame.tree.text(file) ?? '').matchAll(LOCAL_DEPENDENCY), ([, path = '']) => path);
  return [...new Set(paths)]
    .filter((path) => joinPath(folder, path) === undefined)
    .map((path) => ({ text: `\`${path}\`, from outside this repository`, source: file }));
}

/** Where workspaces pin a tool differently, each version says which folder it is for. */
function listVersions(frame: Frame): Requirement[] {
  const pinned = getWorkspaces(frame).flatMap(({ root }) =>
    Object.entries(PINS[root.ecosystem] ?? {}).flatMap(([tool, pins]) =>
      findVersion(frame, root.folder, tool, pins).map((found) => ({ ...found, tool, folder: root.folder })),
    ),
  );
  return [...groupBy(pinned, ({ tool }) => tool).values()].flatMap((all) => {
    const distinct = [...groupBy(all, ({ text }) => text).values()].flatMap((same) => same.slice(0, 1));
    return distinct.map(({ text, source, folder }) => ({
      text: distinct.length > 1 && folder && folder === dirName(source) ? `${text} in \`${folder}/\`` : text,
      source,
    }));
  });
}

/** Dart alone cannot fetch the packages of one that is built on Flutter. */
function findFlutter({ map }: Frame): Requirement[] {
  const all = map.packages.filter(
    ({ ecosystem, folder }) => ecosystem === 'pub' && !map.roleOfFolder(folder),
  );
  const users = all.filter(({ dependencies }) => 'flutter' in dependencies);
  const text = users.length < all.length ? 'Flutter for some packages' : 'Flutter';
  return users.slice(0, 1).map(({ file }) => ({ text, source: file }));
}

export const getRequirements = query(FRAME, 'requirements', (frame: Frame): Requirement[] => [
  ...listVersions(frame),
  ...findFlutter(frame),
  ...listTaskPrograms(frame),
  ...findSystemPackages(frame),
  ...getWorkspaces(frame).flatMap(({ root }) => findOtherCheckouts(frame, root)),
  ...findWrittenSettings(frame),
]);
