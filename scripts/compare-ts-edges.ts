// Compares ctxd's file edges with those of the TypeScript compiler's parser and resolver.
// Usage: node scripts/run.mjs compare-ts-edges <repository> [folder] [--list]
// The work tree must be a clean checkout of HEAD. Exits 1 when precision or recall is under 98%.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { ctxd } from './bench/checkout.ts';
import { run } from './bench/measure.ts';
import { FIXTURE, hostWithWorkspaceLinks } from './typescript-host.ts';

const TARGET = 0.98;
const SOURCE = /\.[cm]?[jt]sx?$/;

const [repository, folder = ''] = process.argv.slice(2).filter((argument) => argument !== '--list');
if (!repository) {
  console.error('Usage: node scripts/run.mjs compare-ts-edges <repository> [folder] [--list]');
  process.exit(64);
}
const root = realpathSync(repository);
const inRepository = (path: string): string => relative(root, path).replaceAll(sep, '/');
const tracked = new Set(run(root, ['git', 'ls-files', '-z']).split('\0'));
const isCompared = (path: string): boolean =>
  path.startsWith(folder) && SOURCE.test(path) && !FIXTURE.test(path);

const host = hostWithWorkspaceLinks(root, tracked);
const configs = new Map<string, ts.ParsedCommandLine | undefined>();

function loadConfig(path: string): ts.ParsedCommandLine | undefined {
  if (!configs.has(path)) {
    const configHost = { ...ts.sys, ...host, onUnRecoverableConfigFileDiagnostic() {} };
    configs.set(path, ts.getParsedCommandLineOfConfigFile(path, {}, configHost));
  }
  return configs.get(path);
}

/** The project that includes a file, found as an editor finds it; else the nearest one. */
function findOptions(file: string): ts.CompilerOptions {
  const candidates = new Set<string>();
  for (let at = dirname(file); at.startsWith(root); at = dirname(at)) {
    for (const path of [join(at, 'tsconfig.json'), join(at, 'jsconfig.json')].filter(existsSync))
      candidates.add(path);
    for (const path of candidates) {
      for (const reference of loadConfig(path)?.projectReferences ?? [])
        candidates.add(ts.resolveProjectReferencePath(reference));
    }
  }
  const projects = [...candidates].flatMap((path) => loadConfig(path) ?? []);
  const project =
    projects.find(({ fileNames }) => fileNames.includes(file.replaceAll(sep, '/'))) ?? projects[0];
  return { ...project?.options, allowJs: true };
}

function compilerTargets(path: string): string[] {
  const file = join(root, path);
  const options = findOptions(file);

  const impliedNodeFormat = ts.getImpliedNodeFormatForFile(file, undefined, host, options);
  const sourceOptions = { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat };
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), sourceOptions, true);
  const targets = source.referencedFiles.map(({ fileName }) => resolve(dirname(file), fileName));
  const visit = (node: ts.Node): void => {
    const specifier = findSpecifier(node);
    if (specifier && ts.isStringLiteralLike(specifier)) {
      const mode = ts.getModeForUsageLocation(source, specifier, options);
      const { resolvedModule } = ts.resolveModuleName(
        specifier.text,
        file,
        options,
        host,
        undefined,
        undefined,
        mode,
      );
      if (resolvedModule) targets.push(resolvedModule.resolvedFileName);
    }
    if (/\.[cm]?jsx?$/.test(path)) (node as { jsDoc?: ts.JSDoc[] }).jsDoc?.forEach(visit);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return targets.map(inRepository);
}

function findSpecifier(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isJSDocImportTag(node))
    return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (ts.isModuleDeclaration(node)) return node.name;
  const isLoad = ts.isCallExpression(node) && /^(import|require)$/.test(node.expression.getText());
  return isLoad ? node.arguments[0] : undefined;
}

const isEdge = (from: string, to: string): boolean =>
  from !== to && isCompared(from) && tracked.has(to) && SOURCE.test(to) && !FIXTURE.test(to);
const expected = new Set(
  [...tracked].filter(isCompared).flatMap((from) =>
    compilerTargets(from)
      .filter((to) => isEdge(from, to))
      .map((to) => `${from} -> ${to}`),
  ),
);
const { edges } = JSON.parse(run(root, ctxd('graph', '--json'))) as {
  edges: { from: string; to: string; kind: string }[];
};
const actual = new Set(
  edges
    .filter(({ from, to, kind }) => kind === 'import' && isEdge(from, to))
    .map(({ from, to }) => `${from} -> ${to}`),
);

const extra = [...actual].filter((edge) => !expected.has(edge));
const missed = [...expected].filter((edge) => !actual.has(edge));
const shared = actual.size - extra.length;
const [precision, recall] = [shared / actual.size, shared / expected.size];
const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;
if (process.argv.includes('--list')) {
  for (const edge of extra) console.log(`only ctxd        ${edge}`);
  for (const edge of missed) console.log(`only TypeScript  ${edge}`);
}
console.log(`TypeScript ${ts.version}: ${expected.size} edges; ctxd: ${actual.size}; both: ${shared}`);
console.log(`precision ${percent(precision)}, recall ${percent(recall)}`);
process.exitCode = precision >= TARGET && recall >= TARGET ? 0 : 1;
