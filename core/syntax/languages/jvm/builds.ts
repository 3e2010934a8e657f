import { perPath } from '../../../base/memo.ts';
import { compose } from '../../../base/text/compose.ts';
import { asRecord } from '../../../base/text/json-value.ts';
import { baseName, dirName, inFolder } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import { findText, readXml } from '../../../base/text/xml.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { nearest } from '../braces/links.ts';

const BUILD_FILES = ['pom.xml', 'build.gradle.kts', 'build.gradle'];
const JDK_PACKAGE = /java|jdk|sun|com\.sun|org\.(?:w3c|xml|ietf)/;
const KOTLIN_OR_ANDROID = /kotlin|android|dalvik|platform|kotlinx\.cinterop/;
const PLATFORM = compose()`^(?:${JDK_PACKAGE}|${KOTLIN_OR_ANDROID})(?:\.|$)`;
const JDK_EXTENSION =
  /crypto|imageio|lang|management|naming|net|print|script|security|sound|sql|swing|tools|xml/;
/** The rest of `javax` comes from libraries. */
const JAVAX_PLATFORM = compose()`^javax\.(?:annotation\.processing|${JDK_EXTENSION})\b`;
const TEST_SOURCES = /(?:^|\/)src\/(?:test|\w+Test)\//;
const GRADLE_COORDINATES = /["']([a-z][\w.-]*):([\w.-]+)[:"']|group = "([\w.-]+)", name = "([\w.-]+)"/g;

interface Artifact {
  name: string;
  group: string;
  words: string[];
}

function findModule(tree: Tree, path: string): { folder: string; build: string } {
  for (let folder = dirName(path); ; folder = dirName(folder)) {
    const build = BUILD_FILES.map((name) => inFolder(folder, name)).find((file) => tree.has(file));
    if (build || folder === '') return { folder, build: build ?? '' };
  }
}

/** Among files that declare one name, those that the compiler of `path` would be given. */
export function reachable(tree: Tree, path: string, declarers: readonly string[]): readonly string[] {
  const visible = TEST_SOURCES.test(path) ? declarers : declarers.filter((file) => !TEST_SOURCES.test(file));
  if (visible.length < 2) return visible;
  const own = findModule(tree, path);
  const inModule = visible.filter((file) => findModule(tree, file).folder === own.folder);
  if (inModule.length > 0) return nearest(path, inModule);
  const build = tree.text(own.build) ?? '';
  const required = visible.filter((file) => {
    const name = baseName(findModule(tree, file).folder);
    return [`:${name}"`, `:${name}'`, `>${name}<`, `projects.${name})`].some((mention) =>
      build.includes(mention),
    );
  });
  return nearest(path, required.length > 0 ? required : visible);
}

/** The group and the artifact of each library that a build file or a version catalogue names. */
function readCoordinates(file: string, text = ''): unknown[][] {
  if (file.endsWith('.xml'))
    return readXml(text).map(({ children }) => ['groupId', 'artifactId'].map((id) => findText(children, id)));
  if (!file.endsWith('.toml'))
    return Array.from(text.matchAll(GRADLE_COORDINATES), (match) => match.slice(1).filter(Boolean));
  return Object.values(asRecord(readToml(text).libraries)).map((library) => {
    const { module = library, group, name } = asRecord(library);
    return typeof module === 'string' ? module.split(':') : [group, name];
  });
}

const isLiteral = (value: unknown): value is string => typeof value === 'string' && /^[\w.-]+$/.test(value);

function listArtifacts(tree: Tree): Artifact[] {
  const artifacts = new Map<string, Artifact>();
  for (const file of [...BUILD_FILES, 'libs.versions.toml'].flatMap((name) => tree.named(name))) {
    for (const [group, artifact] of readCoordinates(file, tree.text(file))) {
      if (!isLiteral(group) || !isLiteral(artifact)) continue;
      const name = `${group}:${artifact}`;
      if (!/plugin|parent|bom$/.test(artifact))
        artifacts.set(name, { name, group, words: artifact.split(/[-_.]/) });
    }
  }
  return [...artifacts.values()];
}

function matchArtifact(artifacts: readonly Artifact[], packageName: string): string {
  const parts = packageName.split('.');
  const score = ({ group, words }: Artifact): number => {
    const shared = words.filter((word) => parts.includes(word)).length;
    const isPrefix = `${packageName}.`.startsWith(`${group}.`);
    const isNamed = shared === words.length && parts.includes(group.slice(group.lastIndexOf('.') + 1));
    return isPrefix || isNamed ? 10 + shared * 2 - words.length : 0;
  };
  const best = artifacts.reduce<Artifact | undefined>(
    (leader, artifact) => (score(artifact) > (leader ? score(leader) : 0) ? artifact : leader),
    undefined,
  );
  return best?.name ?? parts.slice(0, /^(?:com|org|io|net)$/.test(parts[0] ?? '') ? 3 : 2).join('.');
}

/** Names the library of a package: `group:artifact` if a build file declares one that fits, else its root. */
export function createLibraryNamer(tree: Tree): (packageName: string) => string | undefined {
  let artifacts: Artifact[] | undefined;
  return perPath((packageName) => {
    if (!packageName || PLATFORM.test(packageName) || JAVAX_PLATFORM.test(packageName)) return undefined;
    artifacts ??= listArtifacts(tree);
    return matchArtifact(artifacts, packageName);
  });
}
