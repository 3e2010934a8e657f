// npm, pnpm and Yarn packages, and Nx projects. A workspace's members are found by their own files.
import { parseJsonObject } from '../../base/text/json.ts';
import { baseName, inFolder } from '../../base/text/path.ts';
import { flattenTargets, sourceEntries } from './npm-entries.ts';
import {
  asText,
  descend,
  type Entry,
  type PackageFields,
  type PackageFile,
  type PackageReader,
  stringTable,
} from './reader.ts';

type Json = Record<string, unknown>;

const PACKAGE_FIELDS = ['name', 'private', 'scripts', 'dependencies', 'devDependencies', 'workspaces', 'bin'];
const USUAL_LIBRARY = ['index.js', 'public-api.js', 'public_api.js'];
const USUAL_PROGRAM = ['main.js', 'server.js'];
/** The script that `start` or `dev` runs, as in `node --watch dist/server.js`. */
const STARTED_FILE =
  /\b(?:node|tsx|ts-node|nodemon|bun|deno)\s(?:[^\s&|;]+\s){0,5}?([^\s&|;]+\.[cm]?[jt]sx?)(?:\s|$)/;

/** An editor runs its `main`, and nobody imports it. */
const isExtension = (json: Json): boolean => 'vscode' in descend(json.engines);

function findEntries(source: PackageFile, json: Json): Entry[] {
  const mainFirst = [
    descend(json.exports)['.'],
    json.source,
    json.exports,
    json.module,
    json.main,
    json.types,
  ];
  const named = flattenTargets(mainFirst);
  if (isExtension(json)) return sourceEntries(source, 'program', named);
  const library = sourceEntries(source, 'library', named);
  const { start, dev } = stringTable(json.scripts);
  const started = [start, dev].flatMap((script) => STARTED_FILE.exec(script?.slice(0, 300) ?? '')?.[1] ?? []);
  const programs = sourceEntries(source, 'program', [...flattenTargets(json.bin), ...started]);
  // A server's `main` is the file that `start` runs, and nobody imports it.
  const isStarted = ({ path }: Entry): boolean => programs.some((own) => own.path === path);
  const isOffered = [json.exports, json.types, json.module, json.bin].some(Boolean);
  if (!isOffered && library.length > 0 && library.every(isStarted)) return programs;
  if (library.length > 0 || (programs.length > 0 && named.length === 0)) return [...library, ...programs];
  return [
    ...sourceEntries(source, 'library', USUAL_LIBRARY),
    ...(programs.length > 0 ? programs : sourceEntries(source, 'program', USUAL_PROGRAM)),
  ];
}

function readNxProject(source: PackageFile, json: Json | undefined): PackageFields | undefined {
  if (!json || !(json.targets || json.projectType || json.sourceRoot)) return undefined;
  const name = asText(json.name) ?? baseName(source.folder);
  const isApplication = json.projectType === 'application';
  return {
    name,
    description: asText(json.description),
    entries: sourceEntries(
      source,
      isApplication ? 'program' : 'library',
      isApplication ? USUAL_PROGRAM : USUAL_LIBRARY,
    ),
    scripts: Object.fromEntries(
      Object.keys(descend(json.targets)).map((task) => [task, `nx run ${name}:${task}`]),
    ),
  };
}

function readPackageJson(source: PackageFile): PackageFields | undefined {
  const json = parseJsonObject(source.text);
  // A file that does not parse still marks a package, or a typo in it would rename modules.
  if (!json) return { name: /"name"\s*:\s*"([^"]+)"/.exec(source.text)?.[1] };
  // `{ "type": "module" }` only sets how a folder's scripts load.
  if (!PACKAGE_FIELDS.some((field) => field in json)) return undefined;
  const projectFile = inFolder(source.folder, 'project.json');
  const nx = readNxProject(source, parseJsonObject(source.tree.text(projectFile)));
  const name = asText(json.name);
  return {
    name: name ?? nx?.name,
    description: asText(json.description) ?? nx?.description,
    published: name !== undefined && !json.private,
    entries: findEntries(source, json),
    scripts: { ...nx?.scripts, ...stringTable(json.scripts) },
    dependencies: {
      ...stringTable(json.peerDependencies),
      ...stringTable(json.optionalDependencies),
      ...stringTable(json.dependencies),
    },
    devDependencies: stringTable(json.devDependencies),
  };
}

export const npm: PackageReader = {
  ecosystem: 'npm',
  files: (tree) => [...tree.named('package.json'), ...tree.named('project.json')],
  read: (source) =>
    baseName(source.file) === 'package.json'
      ? readPackageJson(source)
      : readNxProject(source, parseJsonObject(source.text)),
};
