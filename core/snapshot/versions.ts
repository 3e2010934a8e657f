// Releases and dependency updates are many of a project's commits, and no stable doc shows their numbers.

/** A kind of file, and its version numbers. Those that the docs do show, such as Node's and Rust's, must not match. */
const VERSIONS: readonly [file: RegExp, version: RegExp][] = [
  [
    /(?:^|\/)(?:package|composer)\.json$/,
    /(?<=": ?")(?<!"(?:node|php|name)": ?")[\^~]?\d+\.\d+[\w.+-]*(?=")/g,
  ],
  [/(?:^|\/)go\.mod$/, /(?<=\S v)\d+\.\d+\.\d\S*/g],
  [/(?:^|\/)Cargo\.toml$/, /(?<== ?")(?<!rust-version ?= ?")[\^~=]?\d+\.\d+[\w.+-]*(?=")/g],
  [/(?:^|\/)pyproject\.toml$/, /(?=\d)(?<=^version ?= ?"|^ *"[\w.,[\]-]{1,80} ?[=>~]= ?)[\w.+]+/gm],
  [/(?:^|\/)pom\.xml$/, /(?<=<version>)\d[\w.+-]*/g],
  [/\.[cf]sproj$/, /(?<= Version="|<Version>)\d[\w.+-]*/g],
];

/** The text with each version number as 0. */
export function withoutVersions(text: string, path: string): string {
  const version = VERSIONS.find(([file]) => file.test(path))?.[1];
  return version ? text.replace(version, '0') : text;
}
