import { baseName, inFolder } from '../../base/text/path.ts';
import { type Entry, keepEntries, type PackageFile, type PackageReader } from './reader.ts';

/** Mostly by convention, since telling `package main` means reading source. */
function findPrograms(source: PackageFile, module = ''): Entry[] {
  const commands = source.tree.listFolders(inFolder(source.folder, 'cmd')).map(baseName);
  const files = commands.flatMap((name) =>
    keepEntries(source, 'program', [`cmd/${name}/main.go`, `cmd/${name}/${name}.go`]).slice(0, 1),
  );
  // A library may have a file of one of these names too.
  const named = keepEntries(source, 'program', [
    'app.go',
    'server.go',
    `${baseName(module.replace(/\/v\d+$/, ''))}.go`,
  ]).filter(
    ({ path }) =>
      !source.tree.has(inFolder(source.folder, 'main.go')) &&
      /^package main\b[\s\S]*^func main\(/m.test(source.tree.text(path) ?? ''),
  );
  return [...keepEntries(source, 'program', ['main.go', 'cmd/main.go']), ...named, ...files];
}

/** Direct requirements only. */
function parseRequirements(text: string): Record<string, string> {
  const required: [string, string][] = [];
  let block = '';
  for (const line of text.split('\n')) {
    const words = line.trim().split(/\s+/);
    if (words[1] === '(') block = words[0] ?? '';
    else if (words[0] === ')') block = '';
    const [name, version] = words[0] === 'require' ? words.slice(1) : block === 'require' ? words : [];
    if (name && version?.startsWith('v') && name !== '//' && !words.includes('indirect'))
      required.push([name, version]);
  }
  return Object.fromEntries(required);
}

export const go: PackageReader = {
  ecosystem: 'go',
  files: (tree) => tree.named('go.mod'),
  read(source) {
    const name = /^module[ \t]+"?([^\s"]+)/m.exec(source.text)?.[1];
    return {
      name,
      // Only a path that starts with a host can be fetched.
      published: name?.split('/')[0]?.includes('.'),
      entries: findPrograms(source, name),
      dependencies: parseRequirements(source.text),
    };
  },
};
