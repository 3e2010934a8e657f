import { inFolder } from '../../base/text/path.ts';
import { dependencyFields, keepEntries, type PackageReader } from './reader.ts';

const DEPENDENCY = /\.package\([^()]*?url:\s*"[^"]*\/([\w.-]+?)(?:\.git)?"(?:[^"\n]*"([\d.]+)")?/g;
const EXECUTABLE = /\.executableTarget\(\s*name:\s*"([^"]+)"/g;

export const swift: PackageReader = {
  ecosystem: 'swift',
  files: (tree) => tree.named('Package.swift'),
  read(source) {
    const text = source.text.replace(/^\s*\/\/.*/gm, '');
    const programs = Array.from(text.matchAll(EXECUTABLE), ([, target = '']) =>
      ['main', 'entrypoint', target].map((name) => inFolder(`Sources/${target}`, `${name}.swift`)),
    );
    return {
      name: /\bPackage\(\s*name:\s*"([^"]+)"/.exec(text)?.[1],
      published: text.includes('.library('),
      entries: keepEntries(source, 'program', programs.flat()),
      ...dependencyFields(
        Array.from(text.matchAll(DEPENDENCY), ([, name = '', version = '']) => ({
          name,
          version,
          isDev: false,
        })),
      ),
    };
  },
};
