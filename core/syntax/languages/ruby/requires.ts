import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import } from '../../facts/types.ts';
import { nearest } from '../braces/links.ts';

const STANDARD = new Set(
  `English abbrev base64 benchmark bigdecimal bundler cgi continuation coverage csv date delegate did_you_mean digest drb erb
  etc expect fcntl fiber fiddle fileutils find forwardable getoptlong io ipaddr irb json logger matrix mkmf monitor mutex_m
  net nkf objspace observer open-uri open3 openssl optparse ostruct pathname pp prettyprint prime pstore psych pty random
  rbconfig rdoc readline reline resolv rexml rinda ripper rubygems securerandom set shellwords singleton socket stringio
  strscan syslog tempfile thread time timeout tmpdir tsort un uri weakref win32ole yaml zlib`.split(/\s+/),
);
const LOAD_PATH = /(?:^|\/)(?:lib|spec|test|app\/[^/]+|extras)$|^$/;

const withExtension = (specifier: string): string =>
  /\.(?:rb|rake|ru)$/.test(specifier) ? specifier : `${specifier}.rb`;

/** The file that a `require` or `require_relative` loads. */
export function requiredFile(tree: Tree, path: string, { specifier, form }: Import): string | undefined {
  const name = withExtension(specifier);
  if (form === 'relative' || specifier.startsWith('.')) {
    // `require './x'` starts from the working directory, which is usually the root.
    return (form === 'relative' ? [dirName(path)] : ['', dirName(path)])
      .map((folder) => joinPath(folder, name))
      .find((file) => file !== undefined && tree.has(file));
  }
  const isOnLoadPath = (file: string): boolean =>
    file !== path &&
    `/${file}`.endsWith(`/${name}`) &&
    LOAD_PATH.test(file.slice(0, -name.length).replace(/\/$/, ''));
  const files = tree.named(baseName(name)).filter(isOnLoadPath);
  const libraries = files.filter((file) => `/${file}`.endsWith(`/lib/${name}`));
  return nearest(path, libraries.length > 0 || STANDARD.has(specifier) ? libraries : files)[0];
}

/** Names the gem behind a `require` that matches no file; nothing for Ruby's own libraries. */
export function createGemNamer(tree: Tree): (specifier: string) => string | undefined {
  let gems: Map<string, string> | undefined;
  const squash = (name: string): string => name.replace(/[-_/]/g, '');
  const declared = (): string[] =>
    [...tree.named('Gemfile'), ...tree.withExtension('.gemspec')].flatMap((file) =>
      Array.from(
        (tree.text(file) ?? '').matchAll(/(?:\bgem|_dependency)[ (]+["']([\w.-]+)/g),
        (match) => match[1] ?? '',
      ),
    );
  return (specifier) => {
    gems ??= new Map(declared().map((name) => [squash(name), name]));
    const [first = '', second = ''] = specifier.split('/');
    const gem = second ? gems.get(squash(first + second)) : undefined;
    // A missing part of the repository's own library is a native extension, or generated.
    if (!gem && (STANDARD.has(first) || !/^\w/.test(first) || tree.hasFolder(`lib/${first}`)))
      return undefined;
    // The parts of Rails are required with an underscore that their gems' names lack.
    return gem ?? gems.get(squash(first)) ?? first.replace(/^(active|action)_/, '$1');
  };
}
