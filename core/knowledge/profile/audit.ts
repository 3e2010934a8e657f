// Checks a valid profile against the repository.
import { join } from 'node:path';
import { tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { inFolder, joinPath } from '../../base/text/path.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { findMissing } from './commands.ts';
import { createConnectors, findRunaways } from './connectors/connect.ts';
import { placeMatcher } from './connectors/connector.ts';
import { createScanCache } from './connectors/scanner.ts';
import { getNotes, isRegex, type JsonPath, walkFields } from './fields.ts';
import { type Defect, runawayDefect } from './findings.ts';
import { overlapFindings } from './overlap.ts';
import { referencePath } from './reference-path.ts';
import { pathsMatching, RunawayRegex } from './regex.ts';
import { type Profile, profileSchema, VERSION_1_SECTIONS } from './schema.ts';
import { unlistedUnits } from './units.ts';

type Exists = (path: string) => boolean;
type Located = { at: JsonPath; value: string };

const LEGACY_REGEX = /^(\w*Regex(es)?|serviceMap|appMap)$/;
const MAX_NAMED = 5;

const stale = (at: JsonPath, says: string): Defect => ({ code: 'profile-stale', at, says });

/** A doc that is written but not yet committed is not missing. */
export function workTreeHas({ root }: Repository, { tree }: Frame): Exists {
  return (path) =>
    tree.has(path) ||
    tree.hasFolder(path) ||
    (!/\0|[^/]{256}/.test(path) && tryStat(join(root, path)) !== undefined);
}

function stringsUnder(value: unknown, at: JsonPath): Located[] {
  if (typeof value === 'string') return [{ at, value }];
  const entries = Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
  return entries.flatMap(([key, child]) => stringsUnder(child, [...at, key]));
}

function valuesThatAre(profile: Partial<Profile>, refers: string): Located[] {
  return [...walkFields(profileSchema(), profile)].flatMap(({ at, schema, value }) =>
    getNotes(schema).refers === refers && typeof value === 'string' && value ? [{ at, value }] : [],
  );
}

/** Regexes in the sections that the schema leaves free. */
function looseRegexes(profile: Partial<Profile>): Located[] {
  const legacy = VERSION_1_SECTIONS.flatMap((name) => stringsUnder(profile[name], [name]));
  const layers = stringsUnder(profile.componentSystem?.layerClassification, [
    'componentSystem',
    'layerClassification',
  ]);
  return [
    ...legacy.filter(({ at }) => at.some((key) => LEGACY_REGEX.test(String(key)))),
    ...layers.filter(({ value }) => value.includes('[\\\\/]')),
  ].filter(({ value }) => isRegex(value));
}

function regexFindings(profile: Partial<Profile>, paths: readonly string[]): Defect[] {
  return [...valuesThatAre(profile, 'path regex'), ...looseRegexes(profile)].flatMap(
    ({ at, value }): Defect[] => {
      const module = at[0] === 'modules' ? profile.modules?.[Number(at[1])]?.name : undefined;
      try {
        if (pathsMatching(value, paths).length > 0) return [];
      } catch (error) {
        if (error instanceof RunawayRegex) return [runawayDefect(at, value, error, module)];
        throw error;
      }
      const says = `(/${value}/) matches no file`;
      return [
        module === undefined
          ? stale(at, says)
          : { code: 'profile-behind', at, says: `${says}, so the profile is behind on "${module}"` },
      ];
    },
  );
}

function pathFindings(profile: Partial<Profile>, paths: readonly string[], exists: Exists): Defect[] {
  const isThere = (typed: string): boolean => {
    const path = joinPath('', typed.trim().replace(/#.*/, ''));
    return (
      /^\w+:\/\//.test(typed) ||
      (path !== undefined && (path.includes('*') ? paths.some(placeMatcher([path])) : exists(path)))
    );
  };
  const { designSystem, referenceDocs = [] } = profile;
  const designDocs = (designSystem?.appMappings ?? [])
    .map(({ docFile }, index) => ({ at: ['designSystem', 'appMappings', index, 'docFile'], value: docFile }))
    .filter(({ value }) => !isThere(inFolder(designSystem?.docsPath ?? '', value)));
  const references = referenceDocs.map(({ filename }, index) => ({
    at: ['referenceDocs', index, 'filename'],
    value: referencePath(filename) ?? filename,
  }));
  return [...valuesThatAre(profile, 'path'), ...designDocs, ...references]
    .filter(({ value }) => !isThere(value))
    .map(({ at, value }) => stale(at, `names ${value}, which does not exist`));
}

function commandFindings(frame: Frame, { testing, e2eTesting }: Partial<Profile>, exists: Exists): Defect[] {
  return [
    ...stringsUnder(testing?.commands, ['testing', 'commands']),
    ...stringsUnder(e2eTesting?.runCommands, ['e2eTesting', 'runCommands']),
  ].flatMap(({ at, value }) => {
    const lacking = findMissing(frame, value, exists);
    return lacking ? [stale(at, `(${value}) needs ${lacking}, which does not exist`)] : [];
  });
}

function connectorFindings(repo: Repository, frame: Frame, profile: Partial<Profile>): Defect[] {
  const { implicitConnections } = profile.graphConnectors ?? {};
  const connectors = createConnectors(frame, { implicitConnections });
  const scans = createScanCache(repo)(
    frame.tree,
    connectors.flatMap(({ ends }) => ends),
  );
  return connectors.flatMap((connector) => {
    const stopped = findRunaways(connector, scans);
    const idle = stopped.length > 0 ? [] : connector.ends.filter((end) => scans.of(end).size === 0);
    return [
      ...stopped,
      ...idle.map(({ at, regex }) =>
        stale(at, `(/${regex}/ of "${connector.name}") matches nothing in its files`),
      ),
    ];
  });
}

/** The regexes that run away or reach too far, and the regexes and paths that match nothing. */
export function auditProfile(
  repo: Repository,
  frame: Frame,
  profile: Partial<Profile>,
  exists: Exists,
): Defect[] {
  const paths = [...frame.tree.paths, ...frame.ignoredPaths];
  return [
    ...regexFindings(profile, paths),
    ...overlapFindings(frame, profile),
    ...pathFindings(profile, paths, exists),
    ...commandFindings(frame, profile, exists),
    ...connectorFindings(repo, frame, profile),
  ];
}

/** The packages that a profile with modules lacks. */
export function unlistedPackages(frame: Frame, { modules }: Profile): Defect[] {
  if (!modules) return [];
  const folders = unlistedUnits(
    frame,
    modules.map(({ pathRegex }) => pathRegex),
  )
    .filter(({ isPackage }) => isPackage)
    .map(({ folder }) => `${folder || '.'}/`);
  if (folders.length === 0) return [];
  const rest = folders.length > MAX_NAMED ? ` and ${folders.length - MAX_NAMED} more` : '';
  const which = `package${folders.length > 1 ? 's' : ''} in ${folders.slice(0, MAX_NAMED).join(', ')}${rest}`;
  return [{ code: 'profile-behind', at: ['modules'], says: `lacks the ${which}, so the profile is behind` }];
}
