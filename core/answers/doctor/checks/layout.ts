import { PATHS } from '../../../base/paths.ts';
import { type Problem, SET_UP } from '../../../base/problem.ts';
import { parseJsonObject } from '../../../base/text/json.ts';
import { joinPath } from '../../../base/text/path.ts';
import { FOREIGN_LAYOUT } from '../../../publish/layout/clear.ts';
import { CONTEXT_FOLDER, isVersion1Leftover, REQUIRED_FILES } from '../../../publish/layout/files.ts';
import { type Built, getBuilt } from '../built.ts';
import type { Subject } from '../subject.ts';

type Fault = Pick<Problem, 'code' | 'file' | 'line' | 'message'>;

function missingFiles(subject: Subject, { manifest }: Built): Fault[] {
  const named = manifest
    ? [
        manifest.repoContextFile,
        manifest.reports.issues,
        manifest.reports.complexity,
        manifest.build.buildInfoFile,
      ]
    : [];
  // A team that tracks the layout may well ignore the build record.
  const excused = subject.freshness ? undefined : PATHS.buildInfo;
  return [...new Set([...REQUIRED_FILES, ...named])]
    .filter((file) => file !== excused && (joinPath('', file) !== file || !subject.has(file)))
    .map((file) => ({ code: 'file-missing', file, message: 'is missing' }));
}

function malformedFiles(subject: Subject): Fault[] {
  const faults: Fault[] = [];
  const index = subject.text(PATHS.index);
  if (index !== undefined && !/^## /m.test(index)) {
    faults.push({ code: 'index-invalid', file: PATHS.index, message: 'has no `##` heading' });
  }
  const buildInfo = subject.text(PATHS.buildInfo);
  if (buildInfo !== undefined && !parseJsonObject(buildInfo)) {
    faults.push({ code: 'build-info-invalid', file: PATHS.buildInfo, message: 'is not a valid JSON object' });
  }
  return faults;
}

function leftovers(subject: Subject): Fault[] {
  return subject
    .listNames(CONTEXT_FOLDER)
    .map((name) => `${CONTEXT_FOLDER}/${name}`)
    .filter(isVersion1Leftover)
    .map((file) => ({ code: 'v1-leftover', file, message: 'is a leftover of version 1 of the layout' }));
}

function nothingBuilt({ options }: Subject, { kind }: Built): Problem {
  const file = `${CONTEXT_FOLDER}/`;
  if (kind === 'none') {
    return {
      code: 'not-built',
      severity: 'error',
      file,
      message: 'no context is built here',
      fix: SET_UP,
    };
  }
  const severity = options.generatedOnly ? 'warning' : 'error';
  return {
    code: 'foreign-layout',
    severity,
    file,
    message: 'belongs to another tool',
    fix: FOREIGN_LAYOUT.fix,
  };
}

/** Checks that `.context/` has its required files, and that the manifest's fields are valid. */
export function checkLayout(subject: Subject): Problem[] {
  const built = getBuilt(subject);
  if (built.kind !== 'present') return subject.freshness ? [nothingBuilt(subject, built)] : [];
  const faults: Fault[] = [
    ...built.faults.map(({ line, reason }) => ({
      code: 'manifest-invalid',
      file: PATHS.manifest,
      line,
      message: reason,
    })),
    ...missingFiles(subject, built),
    ...malformedFiles(subject),
    ...leftovers(subject),
  ];
  return faults.map((fault) => ({ ...fault, severity: 'error', fix: built.repair }));
}
