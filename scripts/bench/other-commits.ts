// One-file commits that touch no source, each of which outdates something else.
import { moduleNotePath } from '../../core/base/paths.ts';
import type { Checkout } from './checkout.ts';

/** Each call of `commit` gets a number that no other got. */
export interface OtherCommit {
  what: string;
  commit(checkout: Checkout, id: number): void;
}

const sentence = (id: number): string => `This project has been measured ${id} times.`;

function withEntry(text: string, field: string, name: string, value: string): string {
  const manifest = JSON.parse(text || '{}');
  return JSON.stringify({ ...manifest, [field]: { ...manifest[field], [name]: value } }, null, 2);
}

const workflow = (id: number): string =>
  `on: pull_request\njobs:\n  check${id}:\n    steps:\n      - run: make lint${id}\n`;

export const OTHER_COMMITS: readonly OtherCommit[] = [
  {
    what: "A paragraph at the README's end",
    commit: (checkout, id) => checkout.commitText('README.md', (text) => `${text}\n${sentence(id)}\n`),
  },
  {
    what: "The README's first sentence",
    commit: (checkout, id) =>
      checkout.commitText('README.md', (text) => text.replace(/^(#.*\n)?/, `$1\n${sentence(id)}\n\n`)),
  },
  {
    what: 'A new script in `package.json`',
    commit: (checkout, id) =>
      checkout.commitText('package.json', (text) => withEntry(text, 'scripts', `lint${id}`, 'eslint .')),
  },
  {
    what: 'A new dependency there',
    commit: (checkout, id) =>
      checkout.commitText('package.json', (text) => withEntry(text, 'dependencies', `added${id}`, '^1.0.0')),
  },
  {
    what: "A workflow's job",
    commit: (checkout, id) => checkout.commitText('.github/workflows/added.yml', () => workflow(id)),
  },
  {
    what: 'A new file in the root',
    commit: (checkout, id) => checkout.commitText(`ADDED${id}.md`, () => sentence(id)),
  },
  {
    what: "A module's note",
    commit: (checkout, id) =>
      checkout.commitText(moduleNotePath(checkout.editedModule()), () => sentence(id)),
  },
  {
    what: 'A new module',
    commit: (checkout, id) =>
      checkout.commitText(`added${id}/index.ts`, () => `export const added = ${id};\n`),
  },
  {
    what: 'A new package',
    commit: (checkout, id) =>
      checkout.commitText(`added${id}/package.json`, () => `{ "name": "added${id}" }`),
  },
  {
    what: 'A new pattern in `.ctxdignore`',
    commit: (checkout, id) => checkout.commitText('.ctxdignore', (text) => `${text}ignored${id}/\n`),
  },
];
