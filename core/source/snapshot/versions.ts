// Releases and dependency updates are many of a project's commits, and no stable doc shows their numbers. Only
// places that can hold nothing else are listed: a path or a description may look like a version too, and the
// docs do show the versions of Node, PHP and Rust.

interface Versions {
  file: RegExp;
  /** The parts of the file to look in; by default, all of it. */
  within?: RegExp;
  number: RegExp;
}

const JSON_PACKAGE = /(?:^|\/)(?:package|composer)\.json$/;
const CARGO = /(?:^|\/)Cargo\.toml$/;

const VERSIONS: readonly Versions[] = [
  { file: JSON_PACKAGE, number: /(?<="version": ?")\d+\.\d+\.\d+(?:[-+][\w.+-]*)?(?=")/g },
  {
    file: JSON_PACKAGE,
    within: /"(?:(?:dev|peer|optional)Dependencies|dependencies|require(?:-dev)?)": ?\{[^{}]*/g,
    number: /(?<=": ?")(?<!"php": ?")[\^~]?\d+\.\d[\w.+-]*(?=")/g,
  },
  { file: CARGO, number: /(?<=(?<![\w-])version ?= ?")[\^~=]?\d+\.\d[\w.+-]*(?=")/g },
  {
    file: CARGO,
    within: /^\[.*dependencies\].*(?:\r?\n(?!\[).*)*/gm,
    number: /(?<=^[\w-]{1,80} ?= ?")[\^~=]?\d+\.\d[\w.+-]*(?=")/gm,
  },
  { file: /(?:^|\/)go\.mod$/, number: /(?<=\S v)\d+\.\d+\.\d\S*/g },
  {
    file: /(?:^|\/)pyproject\.toml$/,
    number: /(?=\d)(?<=^version ?= ?"|^ *"[\w.,[\]-]{1,80} ?[=>~]= ?)[\w.+]+/gm,
  },
  { file: /(?:^|\/)pom\.xml$/, number: /(?<=<\/artifactId>\s*<version>)\d[\w.+-]*/g },
  { file: /\.[cf]sproj$/, number: /(?<= Version="|<Version>)\d[\w.+-]*/g },
];

/** The text with each of those numbers as 0. */
export function withoutVersions(text: string, path: string): string {
  let rest = text;
  for (const { file, within, number } of VERSIONS) {
    if (!file.test(path)) continue;
    const blank = (part: string): string => part.replace(number, '0');
    rest = within ? rest.replace(within, blank) : blank(rest);
  }
  return rest;
}
