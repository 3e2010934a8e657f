import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { getFeatures } from '../../core/knowledge/features/feature-map.ts';
import { frameWith } from '../support/tree.ts';

const parse = (text: string) => getFeatures(frameWith({}, {}, { '.claude/compiled/FEATURE_MAP.yaml': text }));

test.each([
  [
    'at the top',
    'auth:\n  description: Sign in\n  files: [src/auth/]\n  keywords: [jwt, no]\n  depends_on: [db]',
  ],
  [
    'under features, beside a version',
    'version: 1\nfeatures:\n  auth:\n    description: Sign in\n    files:\n      - src/auth/\n    keywords: jwt, no\n    depends_on: db',
  ],
  [
    'as a list, with Windows paths',
    'features:\n  - name: auth\n    description: >\n      Sign in\n    files: .\\src\\auth\\\n    keywords: [jwt, no]\n    dependsOn: [db]',
  ],
  [
    'with Title Case keys and an empty value',
    'updated: today\nauth:\n  Description: Sign in\n  Files: [src/auth/]\n  Keywords: [jwt, no]\n  Depends On: [db]\n  owner:',
  ],
])('reads features written %s', (_, text) => {
  expect(parse(text)).toMatchObject([
    {
      name: 'auth',
      description: 'Sign in',
      files: ['src/auth/'],
      keywords: ['jwt', 'no'],
      dependsOn: ['db'],
    },
  ]);
});

test.each(['', '# nothing yet\n', 'features:\n', 'features: {}', 'features: []', '---\n', 'version: 1\n'])(
  'finds no feature in %j',
  (text) => expect(parse(text)).toEqual([]),
);

test('matches files, folders, globs and bracketed names, less what is subtracted', () => {
  const [feature] = parse(`a:
  files: [src/auth, lib/one.ts, "app/[id]/page.tsx", "db/*.{sql,md}", "!src/auth/old/"]`);
  const matching = ['src/auth/x.ts', 'lib/one.ts', 'app/[id]/page.tsx', 'db/up/1.sql'];
  const others = ['src/authors/x.ts', 'lib/one.tsx', 'db/1.txt', 'src/auth/old/x.ts'];
  expect([...matching, ...others].filter((path) => feature.matches(path))).toEqual(matching);
});

test('makes names safe as file names', () => {
  const names = parse('"../../etc/x": [a]\nUser Auth: [b]\ncon: [c]\n支払い: [d]').map(({ name }) => name);
  expect(names).toEqual(['User-Auth', 'con-feature', 'etc-x', '支払い']);
});

test.each([
  ['a:\n  files: [x]\nb:\n\tfiles: [y]', 4, /Tabs/],
  ['a:\n  files: [x]\na:\n  files: [y]', 3, /unique/],
  ['a b: [x]\nA-B: [y]', 2, /would share/],
  ['a: [x]\nb:\n  files: { x: y }', 2, /files of "b" must be a list/],
  ['a:\nfiles: [x]', 2, /must be indented/],
  ['a:\n  files:\n    - *.ts', 2, /alias/],
  ['just words', 1, /must map names/],
])('names the line of the fault in %j', (text, line, reason) => {
  expect(() => parse(text)).toThrow(InputError);
  expect(() => parse(text)).toThrow(expect.objectContaining({ line, reason: expect.stringMatching(reason) }));
});
