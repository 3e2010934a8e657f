// An agent keeps its decisions in the manifest. For ctxd that file is output, so they move to the config.
import type { JSONPath } from 'jsonc-parser';
import { PATHS } from '../../base/paths.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { jsonPathText } from '../../base/text/json.ts';
import { asEntries, asRecord } from '../../base/text/json-value.ts';
import { type Config, configSchema } from '../../source/authored/config.ts';
import { describeIssue, respell } from '../../source/authored/validate.ts';
import { kebab } from '../../source/modules/names.ts';
import { createRouter } from '../../source/modules/routing.ts';

type Json = Record<string, unknown>;
export type ConfigEdit = [path: JSONPath, value: unknown];

export interface KeptSettings {
  modules: string[];
  policy: string[];
  unknownKeys: string[];
  /** What could not be kept, and why. The old manifest is in the backup. */
  skipped: string[];
}

/** The fields that every build computes, with those of their own fields that it does. */
const COMPUTED: Record<string, readonly string[] | undefined> = {
  reports: ['issues', 'complexity'],
  build: ['buildInfoFile'],
  coverage: ['mappedFileCount', 'unmappedFileCount', 'ambiguousPathCount'],
};
const KNOWN =
  /^(schemaVersion|edcVersion|generator|generatedAt|sourceCommit|repoContextFile|policy|modules|unmapped)$/;

/** Why the config cannot hold this; undefined when it can. */
function findFault(config: Json, depth: number): string | undefined {
  const issue = configSchema.safeParse(config, { error: describeIssue }).error?.issues[0];
  return issue && `${jsonPathText(issue.path.slice(depth)) || 'it'} ${issue.message}`;
}

/** An agent's slips in the name, summary or priority are no reason to lose a module. */
function tidy({ doc: _, name, summary, priority, ...rest }: Json): Json {
  return {
    name: typeof name === 'string' ? kebab(name) : name,
    summary: summary ?? undefined,
    priority:
      typeof priority === 'string' && /^-?\d+$/.test(priority) ? Number(priority) : (priority ?? undefined),
    ...rest,
  };
}

function usableModules(listed: unknown, skipped: string[]): Json[] {
  const modules: Json[] = [];
  for (const [index, entry] of (Array.isArray(listed) ? listed : []).entries()) {
    const module = tidy(asRecord(entry));
    const repeated = modules.some(({ name }) => name === module.name);
    const fault = repeated ? 'its name is taken' : findFault({ modules: [module] }, 2);
    if (fault) skipped.push(`module ${JSON.stringify(module.name ?? index + 1)}: ${fault}`);
    else modules.push(module);
  }
  return modules;
}

/** The valid values of a section that the config does not set. */
function sectionEdits(
  section: 'policy' | 'unmapped',
  manifest: Json,
  config: Config,
  skipped: string[],
): ConfigEdit[] {
  const respelled = respell(configSchema, { [section]: manifest[section] });
  return asEntries(respelled[section]).flatMap(([key, value]): ConfigEdit[] => {
    if (config[section][key] !== undefined) return [];
    const fault = findFault({ [section]: { [key]: value } }, 0);
    if (fault) skipped.push(fault);
    return fault ? [] : [[[section, key], value]];
  });
}

function unknownKeyEdits(manifest: Json, config: Config): ConfigEdit[] {
  return Object.entries(manifest).flatMap(([key, value]): ConfigEdit[] => {
    if (KNOWN.test(key) || Object.hasOwn(config.manifest, key)) return [];
    const computed = Object.hasOwn(COMPUTED, key) ? COMPUTED[key] : undefined;
    if (!computed) return [[['manifest', key], value]];
    return asEntries(value)
      .filter(([inner]) => !computed.includes(inner))
      .map(([inner, kept]) => [['manifest', key, inner], kept]);
  });
}

/** The files that `init` adds would otherwise get a module of their own beside the adopted ones. */
function allowOwnFiles(modules: Json[], allowedGlobs: unknown): ConfigEdit[] {
  const config = configSchema.parse({ modules, unmapped: { allowedGlobs } });
  const allowed = config.unmapped.allowedGlobs ?? [];
  const [findOwners, isAllowed] = [createRouter(config.modules), globMatcher(allowed)];
  const loose = [PATHS.agents, PATHS.config].filter(
    (path) => findOwners(path).length === 0 && !isAllowed(path),
  );
  return loose.length > 0
    ? [
        [
          ['unmapped', 'allowedGlobs'],
          [...allowed, ...loose],
        ],
      ]
    : [];
}

/** The config edits that keep a manifest's decisions. What the config already sets outranks them. */
export function adoptSettings(manifest: Json, config: Config): { edits: ConfigEdit[]; kept: KeptSettings } {
  const skipped: string[] = [];
  const mapped = config.modules.length > 0;
  if (mapped && manifest.modules) skipped.push(`its modules: ${PATHS.config} already lists some`);
  const modules = mapped ? [] : usableModules(manifest.modules, skipped);
  const policy = sectionEdits('policy', manifest, config, skipped);
  const unmapped = sectionEdits('unmapped', manifest, config, skipped);
  const unknown = unknownKeyEdits(manifest, config);
  const allowed = config.unmapped.allowedGlobs ?? unmapped.find(([path]) => path[1] === 'allowedGlobs')?.[1];
  const map: ConfigEdit[] =
    modules.length > 0 ? [...allowOwnFiles(modules, allowed), [['modules'], modules]] : [];
  const listKeys = (edits: ConfigEdit[]): string[] => edits.map(([path]) => path.slice(1).join('.'));
  return {
    edits: [...policy, ...unmapped, ...map, ...unknown],
    kept: {
      modules: modules.map(({ name }) => String(name)),
      policy: listKeys(policy),
      unknownKeys: listKeys(unknown),
      skipped,
    },
  };
}
