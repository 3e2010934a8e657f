import { folderOf, inFolder, nameOf } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { nearest } from '../braces/links.ts';

const BUILD_FILES = ['pom.xml', 'build.gradle.kts', 'build.gradle'];
const PLATFORM =
  /^(?:java|jdk|sun|com\.sun|kotlin|android|dalvik|platform|org\.(?:w3c|xml|ietf)|kotlinx\.cinterop)(?:\.|$)/;
const JAVAX_PLATFORM =
  /^javax\.(?:annotation\.processing|crypto|imageio|lang|management|naming|net|print|script|security|sound|sql|swing|tools|xml)\b/;
const TEST_SOURCES = /(?:^|\/)src\/(?:test|\w+Test)\//;
const COORDINATES =
  /<groupId>([\w.-]+)<\/groupId>\s*<artifactId>([\w.-]+)<|["']([a-z][\w.-]*):([\w.-]+)[:"']|group = "([\w.-]+)", name = "([\w.-]+)"/g;

interface Artifact {
  name: string;
  group: string;
  words: string[];
}

function moduleOf(tree: Tree, path: string): { folder: string; build: string } {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    const build = BUILD_FILES.map((name) => inFolder(folder, name)).find((file) => tree.has(file));
    if (build || folder === '') return { folder, build: build ?? '' };
  }
}

/** Among files that declare one name, those that the compiler of `path` would be given. */
export function reachable(tree: Tree, path: string, declarers: readonly string[]): readonly string[] {
  const visible = TEST_SOURCES.test(path) ? declarers : declarers.filter((file) => !TEST_SOURCES.test(file));
  if (visible.length < 2) return visible;
  const own = moduleOf(tree, path);
  const inModule = visible.filter((file) => moduleOf(tree, file).folder === own.folder);
  if (inModule.length > 0) return nearest(path, inModule);
  const build = tree.text(own.build) ?? '';
  const required = visible.filter((file) => {
    const name = nameOf(moduleOf(tree, file).folder);
    return [`:${name}"`, `:${name}'`, `>${name}<`, `projects.${name})`].some((mention) =>
      build.includes(mention),
    );
  });
  return nearest(path, required.length > 0 ? required : visible);
}

function artifactsOf(tree: Tree): Artifact[] {
  const artifacts = new Map<string, Artifact>();
  for (const file of [...BUILD_FILES, 'libs.versions.toml'].flatMap((name) => tree.named(name))) {
    for (const match of (tree.text(file) ?? '').matchAll(COORDINATES)) {
      const [group = '', artifact = ''] = match.slice(1).filter(Boolean);
      const name = `${group}:${artifact}`;
      if (!/plugin|parent|bom$/.test(artifact))
        artifacts.set(name, { name, group, words: artifact.split(/[-_.]/) });
    }
  }
  return [...artifacts.values()];
}

function artifactFor(artifacts: readonly Artifact[], packageName: string): string {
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
  const names = new Map<string, string>();
  let artifacts: Artifact[] | undefined;
  return (packageName) => {
    if (!packageName || PLATFORM.test(packageName) || JAVAX_PLATFORM.test(packageName)) return undefined;
    artifacts ??= artifactsOf(tree);
    if (!names.has(packageName)) names.set(packageName, artifactFor(artifacts, packageName));
    return names.get(packageName);
  };
}
