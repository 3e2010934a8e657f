import { memoize } from '../../../base/memo.ts';
import type { Codebase, RepoFile } from '../../../graph/types.ts';
import type { Package, Role } from '../../../source/modules/types.ts';
import type { Frame } from '../../../source/snapshot/types.ts';
import type { Scanner } from '../connectors/scanner.ts';
import type { Profile } from '../schema.ts';
import { getUnits, isHidden, isProductCode, type Unit } from '../units.ts';
import type { Signs } from './signs.ts';

/** What detectors look at. */
export interface Survey {
  frame: Frame;
  files: Codebase['files'];
  units: readonly Unit[];
  /** The product's own code. */
  code: readonly RepoFile[];
  tests: readonly RepoFile[];
  /** All paths but those of examples, fixtures, docs and vendored code. */
  paths: readonly string[];
  /** What the product needs to run. */
  product: Signs;
  /** What the product needs, plus what its tests and tools need. */
  all: Signs;
  /** Reads source text, through the cache. */
  read<T>(scanner: Scanner<T>): Map<string, T[]>;
  /** Whether a path is committed or present in the work tree. */
  exists(path: string): boolean;
}

/** Gives only what it has evidence for; empty and undefined values are dropped. */
export type Detector = (survey: Survey) => Partial<Profile>;

const ASIDE: readonly Role[] = ['example', 'fixture', 'vendored', 'docs'];

function collectSigns(packages: readonly Package[], files: readonly RepoFile[], withDev: boolean): Signs {
  const declared = packages.flatMap((own) =>
    Object.keys({ ...own.dependencies, ...(withDev && own.devDependencies) }),
  );
  const imported = files.flatMap(({ facts, external, path }) =>
    // These languages import by namespace, which package files do not spell.
    /\.(java|kt|cs|py|go)$/.test(path)
      ? [...external, ...(facts?.imports.map(({ specifier }) => specifier) ?? [])]
      : external,
  );
  return { names: new Set([...declared, ...imported].map((name) => name.toLowerCase())), paths: [] };
}

export const unitFiles = ({ files }: Survey, { paths }: Unit): RepoFile[] =>
  paths.flatMap((path) => files.get(path) ?? []);

const signsCache = memoize((_: Survey) => new Map<Unit, Signs>());

/** What one unit needs to run. A folder's are its imports alone. */
export function unitSigns(survey: Survey, unit: Unit): Signs {
  const code = (): RepoFile[] =>
    unitFiles(survey, unit).filter(({ path }) => isProductCode(survey.frame, path));
  const signs = signsCache(survey).get(unit) ?? {
    ...collectSigns(unit.isPackage && unit.package ? [unit.package] : [], code(), false),
    paths: unit.paths,
  };
  signsCache(survey).set(unit, signs);
  return signs;
}

export function toSurvey({ frame, files }: Codebase, access: Pick<Survey, 'read' | 'exists'>): Survey {
  const units = getUnits(frame);
  const own = files.values().filter(({ path }) => !isHidden(path));
  const code = own.filter(({ path, role }) => role === 'source' && isProductCode(frame, path));
  const tests = own.filter(({ role, facts }) => facts && (role === 'test' || facts.inlineTests));
  const paths = frame.tree.paths.filter((path) => !ASIDE.includes(frame.map.getRole(path)));
  const packages = frame.map.packages.filter(
    ({ file }) => !isHidden(file) && !ASIDE.includes(frame.map.getRole(file)),
  );
  const shipped = units.flatMap((unit) => (unit.isProduct && unit.package ? [unit.package] : []));
  const visible = paths.filter((path) => !isHidden(path));
  return {
    ...access,
    frame,
    files,
    units,
    code,
    tests,
    paths,
    product: { ...collectSigns([...new Set(shipped)], code, false), paths: visible },
    all: { ...collectSigns(packages, [...code, ...tests], true), paths: visible },
  };
}
