// The front ends import core through the lists of re-exports in core/api. Importing a list would run every file that
// it names, so this esbuild plugin points each import at the file that declares the name, and no list is bundled.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const API_FILE = String.raw`'(?<specifier>[./]+/core/api/[\w-]+\.ts)'`;
const NAMES = String.raw`\{(?<names>[^{}]*)\}`;
const RE_EXPORT = new RegExp(`export ${NAMES} from '(?<specifier>[^']+)'`, 'g');
const STATIC_IMPORT = new RegExp(`import ${NAMES} from ${API_FILE};`, 'g');
/** `{ a, b } = await import('…')`, `(await import('…')).a`, or a bare `import('…')`, which asks for every name. */
const DYNAMIC_IMPORT = new RegExp(
  String.raw`(?<=${NAMES} =\s+await |)import\(\s*${API_FILE}\s*\)(?=\)\.(?<member>\w+)|)`,
  'g',
);

const listValues = (names) =>
  names
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name && !name.startsWith('type '));

/** The file that declares each value of one list. */
function readDeclarers(apiFile) {
  const entries = [...readFileSync(apiFile, 'utf8').matchAll(RE_EXPORT)].flatMap(({ groups }) =>
    listValues(groups.names).map((name) => [name, resolve(dirname(apiFile), groups.specifier)]),
  );
  return new Map(entries);
}

function redirectImports(importer) {
  const locate = (specifier, names) => {
    const declarers = readDeclarers(resolve(dirname(importer), specifier));
    return (names ?? [...declarers.keys()]).map((name) => {
      const file = declarers.get(name.match(/\w+/)[0]);
      if (!file) throw new Error(`${importer}: ${specifier} does not export ${name}.`);
      return { name, file: JSON.stringify(file) };
    });
  };
  return readFileSync(importer, 'utf8')
    .replace(STATIC_IMPORT, (_, names, specifier) =>
      locate(specifier, listValues(names))
        .map(({ name, file }) => `import { ${name} } from ${file};`)
        .join(''),
    )
    .replace(DYNAMIC_IMPORT, (_, names = '', specifier, member = names) => {
      const files = new Set(
        locate(specifier, member ? listValues(member) : undefined).map(({ file }) => file),
      );
      if (files.size === 1) return `import(${[...files]})`;
      throw new Error(
        `${importer}: take only names that one file declares from each import('${specifier}').`,
      );
    });
}

export const directImports = {
  name: 'direct-imports',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]core[\\/]api[\\/][\w-]+\.ts$/ }, ({ path }) => {
      throw new Error(`Import from ${path} by name: bundling it would load every file that it lists.`);
    });
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: redirectImports(path), loader: 'ts' }));
  },
};
