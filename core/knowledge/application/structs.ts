// Which structs are stored. An ORM's tags alone do not say: a base and a query's result have them too.
import { readElementType } from '../../syntax/frameworks/models/type-names.ts';
import type { Entity } from '../../syntax/frameworks/types.ts';

const BASE_NAME = /^(Base\w*|\w*Model)$/;
/** Where the code migrates this share of the tagged structs by name, its list is taken to be whole. */
const MIGRATED_SHARE = 0.85;

/** `migrated` has the names that a call such as `AutoMigrate` is given. */
export function classifyStructs<T extends Entity>(
  entities: readonly T[],
  migrated: ReadonlySet<string>,
): T[] {
  const structs = entities.filter(({ isStruct }) => isStruct);
  const tagged = structs.filter(({ kind }) => kind === 'model');
  const embedded = new Set(structs.flatMap(({ bases = [] }) => bases));
  const isStated = ({ name, table }: Entity): boolean => table !== undefined || migrated.has(name);
  const isBase = (own: Entity): boolean =>
    !isStated(own) && BASE_NAME.test(own.name) && embedded.has(own.name);
  const taggedBases = new Set(tagged.filter(isBase).map(({ name }) => name));
  const listed = structs.filter(({ name }) => migrated.has(name));
  const isListWhole = listed.length >= MIGRATED_SHARE * tagged.length;
  const related = new Set(
    listed.flatMap(({ columns }) => columns.map(({ type = '' }) => readElementType(type))),
  );
  const classify = (own: Entity): Entity['kind'] => {
    if (isBase(own)) return 'part';
    if (own.bases?.some((base) => taggedBases.has(base))) return 'model';
    return isListWhole && !isStated(own) && !related.has(own.name) ? 'part' : own.kind;
  };
  return entities.map((own) => (own.isStruct ? { ...own, kind: classify(own) } : own));
}
