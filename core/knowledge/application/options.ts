// The types that hold a project's options.
import { countEach } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { isHiddenPath } from '../../graph/rank/hidden.ts';
import type { Codebase } from '../../graph/types.ts';
import { getProjectName } from '../../source/project/project.ts';
import {
  type DeclaredType,
  isLibrary,
  type KeyType,
  OPTIONS,
  rankTypes,
  SHORTLIST,
} from './declared-types.ts';
import { getModels } from './models.ts';
import { getShownNames } from './showcase.ts';
import { isWithheld } from './surface.ts';

const OPTIONS_FILE = /^_*(config|configuration|options|settings)$/i;
/** There, `settings` is one more page or resource. */
const WEB_LAYER = /(^|\/)(api\/v\d+|forms?|views|controllers?|routes|handlers?|serializers|schemas)\/[^/]+$/i;
const PLUGGED_IN = /(^|\/)(middlewares?|plugins|adapters?|cmd|commands)\/[^/]+\//;

const isFiled = ({ path }: KeyType): boolean =>
  OPTIONS_FILE.test(stemName(path)) && !/^[A-Z]+$/.test(stemName(path));
export const holdsOptions = (type: KeyType): boolean => OPTIONS.test(type.name) || isFiled(type);

/** Any function's parameters may be called `…Options`, so such a name needs a second sign. */
function createWitness(codebase: Codebase, core: readonly KeyType[]): (type: KeyType) => boolean {
  const { frame, files } = codebase;
  const hasUsers = isLibrary(codebase);
  const main = hasUsers ? core.slice(0, 3) : [];
  const subjects = [getProjectName(frame), ...main.map(({ name }) => name)].map((name) => name.toLowerCase());
  const entries = [...getEntryKinds(frame)].flatMap(([path, kind]) => (kind === 'library' ? path : []));
  const doors = [...entries, ...main.map(({ path }) => path)];
  const taken = doors
    .flatMap((path) => files.get(path)?.facts?.symbols ?? [])
    .flatMap(
      ({ exported, signature }) => (exported && signature.match(/(?<=\().*/)?.[0].match(/\w+/g)) || [],
    );
  const offered = new Set(hasUsers ? [...taken, ...getShownNames(frame)] : []);
  return (type) =>
    // `Config.java` has its name from its class, and so adds nothing.
    (isFiled(type) && stemName(type.path) !== type.name) ||
    offered.has(type.name) ||
    subjects.includes(
      type.name
        .replace(OPTIONS, '')
        .replace(/^\W|Builder$/g, '')
        .toLowerCase(),
    );
}

/** The best few of `types`, beside the project's `core` types. */
export function findOptions(
  codebase: Codebase,
  types: readonly DeclaredType[],
  core: readonly DeclaredType[],
  weigh: (type: DeclaredType) => number,
): KeyType[] {
  // `GsonBuilder` is how a `Gson` is configured.
  const builders = core.slice(0, 3).map(({ name }) => `${name}Builder`);
  // In an application, most types of such names are its users' settings or its framework's wiring.
  const hasModels = getModels(codebase).length > 0;
  const weighOptions = (type: DeclaredType): number =>
    weigh(type) +
    (isFiled(type) ? 2 : 0) +
    (OPTIONS_FILE.test(baseName(dirName(type.path))) && !isHiddenPath(type.path) ? 4 : 0) +
    (OPTIONS.test(type.name) ? 2 : 0) -
    // `MockSettings` is more general than `MockCreationSettings`.
    2 * Math.max(0, stemWords(type.name).length - 2);
  const hasExports = [...getEntryKinds(codebase.frame).values()].includes('library');
  // Among a base's many subtypes, `FrameOptions` is one more and holds no options.
  const heirs = countEach(types.filter((type) => !holdsOptions(type)).flatMap(({ bases }) => bases));
  const isOneOfMany = ({ bases }: DeclaredType): boolean =>
    bases.some(
      (base) =>
        (heirs.get(base) ?? 0) >= SHORTLIST &&
        core.some(({ name, isInterface }) => name === base && !isInterface),
    );
  const isOffered = (type: DeclaredType): boolean =>
    !isOneOfMany(type) &&
    !(hasExports && (type.isInternal || isWithheld(codebase, type.path, type.name))) &&
    !PLUGGED_IN.test(type.path);
  const options = rankTypes(
    types
      .filter((type) =>
        hasModels
          ? isFiled(type) && OPTIONS.test(type.name) && !WEB_LAYER.test(type.path)
          : holdsOptions(type) || (builders.includes(type.name) && type.trials > 1),
      )
      .filter(isOffered),
    weighOptions,
  );
  const least = 0.65 * Math.max(0, ...options.slice(0, 1).map(weighOptions));
  // Where the likeliest lacks a second sign, a far less likely one does not take its place.
  return options.filter((type) => weighOptions(type) >= least).filter(createWitness(codebase, core));
}
