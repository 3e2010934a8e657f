import { asText, dependencyFields, keepEntries, type PackageReader } from './reader.ts';

/** `{:jason, "~> 1.0", only: :test}` */
const DEPENDENCY = /^[ \t[]*\{:(\w+),\s*(?:"([^"\n]+)"|(?=(?:git|github|path|in_umbrella):))([^{}]*)\}/gm;
const ALIASES = /\bdefp? aliases\b[\s\S]*?\n {2}end/;
/** `setup: ["deps.get", "ecto.setup"]` */
const ALIAS = /^\s*"?([\w.]+)"?:\s*(\[[^\]]*\]|"[^"\n]*")/gm;

export const mix: PackageReader = {
  ecosystem: 'mix',
  files: (tree) => tree.named('mix.exs'),
  read(source) {
    const { text } = source;
    const name = /(?:\bapp:|@app) :(\w+)/.exec(text)?.[1];
    const dependencies = Array.from(
      text.matchAll(DEPENDENCY),
      ([, name = '', version = '', options = '']) => ({
        name,
        version,
        isDev: options.includes('only:') && !options.includes(':prod'),
      }),
    );
    const aliases = Array.from(ALIASES.exec(text)?.[0].matchAll(ALIAS) ?? [], ([, alias, tasks = '']) => [
      alias,
      Array.from(tasks.matchAll(/"([^"]+)"/g), ([, task]) => `mix ${task}`).join(' && '),
    ]);
    return {
      name,
      description: asText(/(?:\bdescription:|@description)\s+"(?:"")?([^"#]+)"/.exec(text)?.[1]),
      published: /\bpackage:/.test(text),
      entries: [
        ...keepEntries(source, 'library', [`lib/${name}.ex`]),
        ...keepEntries(source, 'program', [`lib/${name}/application.ex`]),
      ],
      scripts: Object.fromEntries(aliases),
      ...dependencyFields(dependencies),
    };
  },
};
