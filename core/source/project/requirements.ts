// What has to be there before the first command: versions of the toolchains, and a settings file that people write.
import { query } from '../../base/query/query.ts';
import { inFolder } from '../../base/text/path.ts';
import { getPassages } from '../modules/guides.ts';
import type { Ecosystem } from '../modules/types.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { listCiFiles } from './ci.ts';
import { listInstructions } from './commands.ts';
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
const pinByEngines = (name: string): Pin => [
  'package.json',
  new RegExp(`"engines"\\s*:\\s*\\{[^}]*"${name}"\\s*:\\s*"([^"*]+)"`),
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
      pinByEngines('node'),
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

function findVersion(frame: Frame, folder: string, tool: string, pins: readonly Pin[]): Requirement[] {
  for (const [file, pattern, suffix = ''] of pins)
    for (const source of file === CI ? listCiFiles(frame) : [inFolder(folder, file), file]) {
      const version = pattern.exec(frame.tree.text(source) ?? '')?.[1]?.trim();
      // A range has signs that Markdown would read as its own.
      if (version)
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

export const getRequirements = query(FRAME, 'requirements', (frame: Frame): Requirement[] => {
  const byTool = new Map<string, Requirement[]>();
  for (const { root } of getWorkspaces(frame))
    for (const [tool, pins] of Object.entries(PINS[root.ecosystem] ?? {}))
      if (!byTool.get(tool)?.length) byTool.set(tool, findVersion(frame, root.folder, tool, pins));
  return [...[...byTool.values()].flat(), ...findWrittenSettings(frame)];
});
