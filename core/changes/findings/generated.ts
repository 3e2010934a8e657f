import { code } from '../../base/text/markdown.ts';
import { baseName, dirName, joinPath } from '../../base/text/path.ts';
import { findGenerated, type GeneratedFile } from '../../knowledge/generated/generated.ts';
import type { Analysis } from '../analysis.ts';
import type { FileDelta } from '../change.ts';
import { readTexts } from '../texts.ts';
import type { Finding } from './finding.ts';

const HEADER_LINES = 12;
const FILE_NAME = /[\w./-]+\.[a-z]\w*/g;

/** The files that its header names, as `// source: api/user.proto` does. */
function listNamedSources({ repo, codebase }: Analysis, { path, after }: FileDelta): string[] {
  const { tree } = codebase.frame;
  const header =
    readTexts(repo, [after?.blob])
      .get(after?.blob ?? '')
      ?.split('\n', HEADER_LINES) ?? [];
  const names = header
    .filter((line) => /\b(source|from)\b/i.test(line) && /^\s*[^\w\s]/.test(line))
    .flatMap((line) => line.match(FILE_NAME) ?? []);
  return names
    .flatMap((name) => [
      joinPath(dirName(path), name) ?? '',
      ...tree.named(baseName(name)).filter((other) => `/${other}`.endsWith(`/${name}`)),
    ])
    .filter((other) => other !== path && tree.has(other));
}

/** Where no source is named: a file that is not code, or code that lies near it or that it imports. */
function mayBeSource(
  { codebase }: Analysis,
  { path, command = '' }: GeneratedFile,
  other: FileDelta,
): boolean {
  if (other.role === 'test' || other.role === 'docs') return false;
  const folder = dirName(other.path);
  const isNear = folder === dirName(path) || folder === dirName(dirName(path));
  const own = codebase.files.get(path);
  // Schemas and references are often made from code anywhere.
  return (
    !own?.language ||
    !(other.after ?? other.before)?.facts ||
    isNear ||
    command.includes(other.path) ||
    own.links.some(({ to }) => to === other.path)
  );
}

/** Generated files that were edited while nothing changed from which they could have been made. */
export function findEditedOutputs(analysis: Analysis): Finding[] {
  const { codebase, files, filesByPath } = analysis;
  const outputs = files.flatMap((delta) => {
    const file =
      delta.after && delta.before?.path === delta.path ? findGenerated(codebase, delta.path) : undefined;
    return file ? { delta, file } : [];
  });
  const isOutput = new Set(outputs.map(({ delta }) => delta));
  // A comment in a source may be copied into what is made of it.
  const others = [...filesByPath.values()].filter(
    (other) => !isOutput.has(other) && other.role !== 'generated',
  );
  return outputs.flatMap(({ delta, file }): Finding[] => {
    if (file.evidence === 'lock') return [];
    const [source, ...more] = listNamedSources(analysis, delta);
    const isCause = (other: FileDelta): boolean =>
      source
        ? other.role === 'config' || [source, ...more].includes(other.path)
        : mayBeSource(analysis, file, other);
    if (others.some(isCause)) return [];
    const step = file.command ? `run ${code(file.command)}` : 'generate it again';
    const message = `This file is generated, and changed while ${source ? code(source) : 'its source'} did not. Edit that, and ${step}.`;
    return [
      { code: 'generated-edited', severity: 'warning', file: file.path, message, cause: { path: file.path } },
    ];
  });
}
