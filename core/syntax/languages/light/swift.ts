import { compose } from '../../../base/text/compose.ts';
import { dirName, inFolder } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Linking, Syntax } from './description.ts';

export const syntax: Syntax = {
  lineComment: '//',
  blockComment: 'nested',
  literalStarts: '"#/',
  literals: [
    { open: /(#+)("""|"|\/)/y, close: ([, hashes, quote]) => `${quote}${hashes}`, isRaw: true },
    { open: /"""|"/y, close: ([quote]) => quote, holes: ['\\('] },
    { open: /(?<=[(=:,] ?)\/(?![/* ])(?:[^/\\\n]|\\.)+\/(?=[).,\n])/y },
  ],
  statements: 'line',
  bodyStarts: ['{', '='],
  hasAnnotations: true,
  modifiers:
    'public open package internal fileprivate private static class final override required convenience mutating nonmutating lazy weak unowned dynamic optional indirect nonisolated distributed consuming borrowing prefix postfix infix'.split(
      ' ',
    ),
  declarations: [
    { kind: 'function', pattern: /func\s+(?<name>[\w`]+|[^\s\w(]+)/ },
    { kind: 'function', pattern: /(?<name>init|subscript)(?=[?!]?\s*[(<])/ },
    {
      kind: 'class',
      pattern: /(?:class|actor)\s+(?!(?:func|var|let|override|final|subscript)\b)(?<name>\w+)/,
    },
    { kind: 'struct', pattern: /struct\s+(?<name>[\w`]+)/ },
    { kind: 'enum', pattern: /enum\s+(?<name>[\w`]+)/ },
    { kind: 'interface', pattern: /protocol\s+(?<name>\w+)/ },
    { kind: 'extension', pattern: /extension\s+\[?(?:\w+\.)*(?<name>\w+)/ },
    { kind: 'type', pattern: /(?:typealias|associatedtype)\s+(?<name>\w+)/ },
    { kind: 'macro', pattern: /macro\s+(?<name>\w+)/ },
    { kind: 'variable', pattern: /(?:var|let)\s+(?<name>[\w`]+)/ },
    { kind: 'constant', pattern: /case\s+(?<name>\w+)/, isList: true },
  ],
  isPrivate: (_name, lead) => /\b(?:file)?private\s/.test(lead),
  imports: [
    {
      keywords: ['import'],
      pattern: /import[ \t]+(?:(?:struct|class|enum|protocol|func|var|let|typealias) )?(?<module>\w+)[\w.]*/y,
      read: ({ module = '' }) => [{ specifier: module, names: [] }],
    },
  ],
  envRead: /(?:\benvironment\[|\bgetenv\(|\bEnvironment\.get\()"(\w+)"/g,
  isEntry: ({ decorators }) =>
    decorators?.some((name) => /^(?:main|\w+ApplicationMain)$/.test(name)) === true,
};

const TOOLCHAIN = /Swift(?:UI|Data)?|Foundation\w*|Dispatch|XCTest|Testing|PackageDescription|_\w+/;
const SYSTEM = /Darwin|Glibc|Musl|Android|WinSDK|os|OSLog|Security|Network/;
const CONCURRENCY = /Combine|Observation|Synchronization/;
const APPLE_KIT = /Core[A-Z]\w+|(?:UI|App|Web|Crypto|Map|Store|Watch|Widget)Kit/;
const PLATFORM = compose()`^(?:${TOOLCHAIN}|${SYSTEM}|${CONCURRENCY}|${APPLE_KIT})$`;

const MANIFEST = /(?:^|\/)Package(?:@[^/]*)?\.swift$/;
const IN_TARGET = /^((?:.*\/)?)(?:Sources|Tests|Plugins)\/([^/]+)\//;

/** The target that SwiftPM's usual layout puts a file in, if the package's manifest names that target. */
function findTarget(tree: Tree, path: string): string | undefined {
  const [, root, name = ''] = IN_TARGET.exec(path) ?? [];
  return root !== undefined && tree.text(`${root}Package.swift`)?.includes(`"${name}"`) ? name : undefined;
}

export const linking: Linking = {
  locate(tree, _path, { specifier }) {
    const isOwn = ['', ...tree.named('Package.swift').map(dirName)].some((folder) =>
      [`Sources/${specifier}`, `Tests/${specifier}`, specifier].some((name) =>
        tree.hasFolder(inFolder(folder, name)),
      ),
    );
    return isOwn || PLATFORM.test(specifier) ? undefined : { external: specifier };
  },
  sees({ tree, path, imports }, other) {
    if (MANIFEST.test(path) || MANIFEST.test(other)) return false;
    if (other.includes('Tests/') && !path.includes('Tests/')) return false;
    const target = findTarget(tree, other);
    return (
      !target || target === findTarget(tree, path) || imports.some(({ specifier }) => specifier === target)
    );
  },
};
