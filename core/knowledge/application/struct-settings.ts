// The variables and keys that fill a Go struct, through the structs that it nests.
import { toSnakeCase } from '../../base/text/inflect.ts';
import { ranked } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { textQuery } from '../../source/snapshot/tree.ts';
import { readStructFile } from '../../syntax/frameworks/readers.ts';
import type { Setting, SettingField, SettingLoader, SettingStruct } from '../../syntax/frameworks/types.ts';
import type { Declared } from './declarations.ts';
import { findDeclaration } from './locate.ts';

type Placed = Setting & { path: string };
type Struct = { path: string; fields: SettingField[] };

/** A field's variable, or the prefix of its own fields if it is a struct. `outer` starts with `base`. */
type Naming = (field: SettingField, outer: string, base: string) => { name?: string; inner: string };

const ROOT_STRUCT = /^(App|Global|Server)?(Conf|Config|Configuration|Settings)$/;
const SETTINGS_HOME =
  /^((internal|pkg|app|server|backend|src)\/)*(conf|configs?|configuration|settings)(\/\w+)?\.go$/;
const MAX_DEPTH = 6;
const MAX_FIELDS = 5000;

/** Another package's type may be a struct, whose fields are not known. */
const isOpaque = (type: string): boolean => type.includes('.') && !/\b(time|url|net|slog)\.\w+$/.test(type);

function joinNames(outer: string, own: string, isFlat: boolean | undefined): ReturnType<Naming> {
  const name = outer + own.toUpperCase();
  return { name, inner: isFlat ? outer : `${name}_` };
}

const NAMINGS: Record<NonNullable<SettingLoader['naming']> | 'tags' | 'keys', Naming> = {
  keys: ({ key }, outer) => ({ name: key && outer + key, inner: key ? `${outer}${key}.` : outer }),
  tags: ({ variable, prefix = '', type }, outer) => ({
    name: variable && outer + variable,
    inner: outer + prefix + (type.startsWith('[]') ? '0_' : ''),
  }),
  envconfig: ({ name, variable, splitsWords, isEmbedded }, outer) =>
    joinNames(outer, variable ?? (splitsWords ? toSnakeCase(name) : name), isEmbedded),
  conf: ({ name, variable, isEmbedded }, outer, base) => ({
    ...joinNames(outer, toSnakeCase(name), isEmbedded),
    ...(variable && { name: base + variable }),
  }),
  configor: ({ name, variable, type, isAnonymous }, outer) => ({
    name: variable ?? outer + name.toUpperCase(),
    inner: joinNames(outer, type.startsWith('[]') ? `${name}_0` : name, isAnonymous).inner,
  }),
};

/** A file of untagged structs shows no sign of settings, so it is read only once a field leads to it. */
export const readStructs = textQuery('settingStructs', readStructFile);

export type StructReader = (path: string) => SettingStruct[] | undefined;

const namesVariables = (fields: readonly SettingField[]): boolean =>
  fields.some((field) => field.variable || field.prefix || namesVariables(field.fields ?? []));

/** The struct that a program's settings file fills. Those of its parts lie deeper, or in packages with other names. */
function findFileStruct(declared: Declared): Struct | undefined {
  const roots = [...declared].flatMap(([path, { settingStructs = [] }]) =>
    settingStructs
      .filter(({ name }) => ROOT_STRUCT.test(name) && SETTINGS_HOME.test(path))
      .filter(({ fields }) => fields.some(({ key }) => key) && !namesVariables(fields))
      .map(({ fields }) => ({ path, fields })),
  );
  return ranked(
    roots,
    ({ path }) => -path.split('/').length,
    ({ path }) => path,
  )[0];
}

export function listStructSettings(codebase: Codebase, declared: Declared, readFile: StructReader): Placed[] {
  const findStruct = (from: string, type: string): Struct | undefined => {
    const name = type.replace(/^[*[\]]+/, '');
    const pick = (path: string | undefined): Struct | undefined => {
      const all = path && (declared.get(path)?.settingStructs ?? readFile(path));
      const found = (all || []).find((own) => own.name === name.replace(/.*\./, ''));
      return path && found ? { path, fields: found.fields } : undefined;
    };
    if (!/^\w+(\.\w+)?$/.test(name)) return undefined;
    const home = findDeclaration(codebase, from, { name })?.path;
    if (!name.includes('.')) return pick(from) ?? pick(home);
    // `time.Duration` is not this package's `Duration`.
    return home && dirName(home) !== dirName(from) ? pick(home) : undefined;
  };
  const loaders = [...declared].flatMap(([path, { settingLoaders = [] }]) =>
    settingLoaders.filter(({ of }) => of === 'tag').map((own) => ({ ...own, path })),
  );
  const reached = new Set<SettingField[]>();
  let budget = MAX_FIELDS;
  const expand = (root: Struct, naming: Naming, base: string): Placed[] => {
    const walk = ({ path, fields }: Struct, outer: string, above: SettingField[][]): Placed[] =>
      fields.flatMap((field) => {
        if (budget-- <= 0) return [];
        const { name, inner } = naming(field, outer, base);
        if (naming === NAMINGS.keys && !field.key && !field.isEmbedded) return [];
        const nested = field.fields ? { path, fields: field.fields } : findStruct(path, field.type);
        if (nested && (above.includes(nested.fields) || above.length > MAX_DEPTH)) return [];
        if (nested) reached.add(nested.fields);
        const below = nested ? walk(nested, inner, [...above, nested.fields]) : [];
        const isValue =
          field.variable ||
          (naming === NAMINGS.keys && field.key) ||
          (!nested && !field.isEmbedded && !isOpaque(field.type));
        return below.length === 0 && name && isValue ? [{ name, path, line: field.line }] : below;
      });
    return walk(root, base, [root.fields]);
  };
  const named = loaders.flatMap(({ path, root, naming, prefix }) => {
    const struct = root && naming && findStruct(path, root);
    if (struct) reached.add(struct.fields);
    return struct ? expand(struct, NAMINGS[naming], prefix) : [];
  });
  // Any other struct counts by its tags, with the prefix that its package's loader gives.
  const tagged = [...declared].flatMap(([path, { settingStructs = [] }]) => {
    const loader = loaders.find((own) => dirName(own.path) === dirName(path));
    if (!loader && !settingStructs.some(({ fields }) => namesVariables(fields))) return [];
    const prefix = loader?.naming === 'configor' ? '' : (loader?.prefix ?? '');
    return settingStructs
      .filter(({ fields }) => !reached.has(fields))
      .map(({ fields }) => ({ fields, settings: expand({ path, fields }, NAMINGS.tags, prefix) }));
  });
  const variables = [
    ...named,
    ...tagged.flatMap(({ fields, settings }) => (reached.has(fields) ? [] : settings)),
  ];
  const root = findFileStruct(declared);
  const keys = root && !reached.has(root.fields) ? expand(root, NAMINGS.keys, '') : [];
  return [...variables, ...keys.map((own) => ({ ...own, structFile: root?.path }))];
}
