import { InputError } from '../../base/errors.ts';
import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { listIndex } from '../../base/git/staging.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJson } from '../../base/text/json.ts';
import { asEntries, isRecord } from '../../base/text/json-value.ts';
import { loadYaml } from '../../base/text/yaml.ts';
import { GENERATED_MARK } from '../../documents/document.ts';
import type { Config } from '../../source/authored/config.ts';
import { CONTEXT_FOLDER, isCtxdManifest } from '../layout/files.ts';
import { inspectLayout } from '../layout/inspect.ts';
import { readManifest } from '../refresh/manifests.ts';
import { readState } from '../refresh/state.ts';
import { convertLaterManifest, LATER_FOLDER, listLaterFiles } from './later-layout.ts';
import { planNotes } from './notes.ts';
import { adoptSettings, type ConfigEdit, type KeptSettings } from './settings.ts';

export interface Adoption extends KeptSettings {
  /** `restored` from MANIFEST.json, where the YAML file was missing. */
  featureMap: 'kept' | 'restored' | null;
  /** Files of version 1, which go to the backup. */
  leftovers: string[];
  /** The notes that the old module docs became. */
  notes: string[];
  /** The files of an `edc-context/` layout, which go to the backup. */
  moved: string[];
  /** Once that is done: the backup's folder, and the instruction files that now name `.context/`. */
  movedTo?: string;
  repointed?: string[];
}

export interface AdoptionPlan {
  adoption: Adoption;
  edits: ConfigEdit[];
  featureMapText?: string;
  notes: Map<string, string>;
  /** Git tracks the docs in `edc-context/`. */
  tracksMoved: boolean;
}

/** The manifest, or why it cannot be read; neither if there is none or ctxd wrote it. */
function agentsManifest(
  repo: Repository,
  folder: string,
): { manifest?: Record<string, unknown>; fault?: string } {
  const file = `${folder}/manifest.json`;
  const text = readTextInside(repo.root, file);
  if (!text?.trim() || isCtxdManifest(text)) return {};
  try {
    const manifest = parseJson(text, file);
    return isRecord(manifest) ? { manifest } : { fault: 'it is not a JSON object' };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: `line ${error.line} is ${error.reason}` };
  }
}

function hasAgentsDocs(repo: Repository): boolean {
  return [PATHS.index, PATHS.boot].some(
    (path) => readTextInside(repo.root, path)?.includes(GENERATED_MARK) === false,
  );
}

function featureMapFromManifest(repo: Repository): string | undefined {
  const features = readManifest(repo, PATHS.compiledManifest)?.features;
  const usable = asEntries(features).filter(
    ([, feature]) => isRecord(feature) && Array.isArray(feature.files),
  );
  return usable.length > 0
    ? loadYaml().stringify({ features: Object.fromEntries(usable) }, { lineWidth: 0 })
    : undefined;
}

/** What to keep of a layout that an agent made; undefined where there is none. It writes nothing. */
export async function planAdoption(repo: Repository, config: Config): Promise<AdoptionPlan | undefined> {
  const { leftovers } = inspectLayout(repo);
  const moved = listLaterFiles(repo);
  const folder = moved.length > 0 ? LATER_FOLDER : CONTEXT_FOLDER;
  const tracked = moved.length > 0 ? (await listIndex(repo, [])).map(({ path }) => path) : [];
  const { manifest: found, fault } = agentsManifest(repo, folder);
  const manifest = found && moved.length > 0 ? convertLaterManifest(found, tracked) : found;
  // Once ctxd has built here, a doc without its mark or a broken manifest is only damage.
  const inherited = !readState(repo) && (fault !== undefined || hasAgentsDocs(repo));
  if (!manifest && !inherited && leftovers.length + moved.length === 0) return undefined;
  const { edits, kept } = adoptSettings(manifest ?? {}, config);
  if (fault) kept.skipped.push(`any setting, since ${fault}`);
  const hasMap = readTextInside(repo.root, PATHS.featureMap) !== undefined;
  const featureMapText = hasMap || !inherited ? undefined : featureMapFromManifest(repo);
  const featureMap = hasMap ? 'kept' : featureMapText ? 'restored' : null;
  const notes = planNotes(repo, folder, manifest?.modules, [
    ...kept.modules,
    ...config.modules.map(({ name }) => name),
  ]);
  const adoption: Adoption = { ...kept, featureMap, leftovers, notes: [...notes.keys()], moved };
  return {
    adoption,
    edits,
    featureMapText,
    notes,
    tracksMoved: tracked.includes(`${LATER_FOLDER}/index.md`),
  };
}
