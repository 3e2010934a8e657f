import { expect, test } from 'vitest';
import { PATHS } from '../../../core/base/paths.ts';
import { decodeText } from '../../../core/base/text/decode.ts';
import { readFeatures } from '../../../core/knowledge/features/feature-map.ts';
import { decodeAuthored } from '../../../core/source/authored/decode.ts';
import { parseAuthored } from '../../../core/source/authored/read.ts';
import { ignoredAmong } from '../../../core/source/snapshot/snapshot.ts';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const authored = (path: string, text: string) => parseAuthored(new Map([[path, text]]));
const RUSSIAN = '\xcf\xf0\xe8\xe2\xe5\xf2';

test.each([
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('café 日本 '), bytes('\x96 ok')]), 'café 日本 – ok'],
  ['a BOM before stray bytes', bytes('\xef\xbb\xbf\x93\xe9\x94'), '“é”'],
  ['Windows-1252', bytes('\x93caf\xe9\x94 \x80'), '“café” €'],
  ['Windows-1252 with a pair that UTF-8 allows', bytes('\xc9\x85 \xe9t\xe9'), 'É… été'],
  ['a declared code page', bytes(`#!/bin/python\r\n# coding: cp1251\r\n${RUSSIAN}`), '\nПривет'],
  ['a declared Shift_JIS', bytes('# -*- coding: cp932 -*-\n\x95\x5c\x8e\xa6'), '\n表示'],
  ["XML's declaration", bytes(`<?xml version="1.0" encoding="windows-1251"?>${RUSSIAN}`), '>Привет'],
  [
    'undeclared Russian',
    Buffer.from('2f2f20d1f7e8f2e0e5f220f1f3ececf320e7e0eae0e7e0', 'hex'),
    '// Считает сумму заказа',
  ],
  ['undeclared Japanese', Buffer.from('2f2f208d878c7682f0955c8ea682b782e9', 'hex'), '// 合計を表示する'],
  [
    'undeclared Korean',
    Buffer.from('2f2f20c1d6b9ae20c7d5b0e8b8a620b0e8bbeac7d1b4d9', 'hex'),
    '// 주문 합계를 계산한다',
  ],
  ['undeclared Chinese', Buffer.from('2f2f20bcc6cbe3b6a9b5a5b5c4d7dcbdf0b6ee', 'hex'), '// 计算订单的总金额'],
  ['an unknown declaration', bytes('# coding: martian\ncaf\xe9'), '\ncafé'],
])('reads %s', (_, saved, ending) => {
  expect(decodeText(saved).slice(-ending.length)).toBe(ending);
  expect(decodeText(saved)).not.toContain('\ufeff');
});

test('a note in a code page that cannot be told is refused by line, and a Western one is read', () => {
  expect(() => decodeAuthored(PATHS.projectNote, bytes(`# Notes\r\n- ${RUSSIAN}`))).toThrow(
    '.context/notes/project.md:2: is in a legacy code page',
  );
  expect(
    decodeAuthored(PATHS.projectNote, bytes('\xab\xa0\xe9t\xe9\x85\xa0\xbb \x97\x97\x97\x97\x97')),
  ).toContain('été…');
  expect(decodeAuthored(PATHS.projectNote, Buffer.from('Привет'))).toBe('Привет');
  // A comment of the ignore file reaches no doc.
  expect(decodeAuthored(PATHS.ignore, bytes(`# ${RUSSIAN}\ndist`))).toContain('dist');
});

test("the ignore file understands `./` and backslashes, and keeps git's escapes", () => {
  const lines = ['./dist', 'gen\\old\\', 'lib\\*.js', '!.\\lib\\keep.js', '\\#draft', 'a\\ b', '\\[id\\].ts'];
  const ignored = ['dist/a.ts', 'gen/old/a.ts', 'lib/a.js', '#draft', 'a b', '[id].ts'];
  const { patterns } = authored(PATHS.ignore, lines.join('\n')).ignore;
  expect(ignoredAmong([...ignored, 'src/dist/a.ts', 'gen/a.ts', 'lib/keep.js'], patterns)).toEqual(ignored);
});

test('a path whose backslash became an escape is refused by line, never misread', () => {
  const config = (path: string) =>
    authored(
      PATHS.config,
      `{ // ${'['.repeat(200)}\n"modules": [{ "name": "a", "match": { "prefixes": ["${path}",] } }] }`,
    ).config;
  expect(config('.\\\\src\\\\test').modules[0]?.match.prefixes).toEqual(['src/test']);
  expect(() => config('src\\test')).toThrow(/config\.json:2: .*prefixes\[0\] has a single backslash/);
  expect(() => config('src\\api')).toThrow('config.json:2: not valid JSON (invalid escape character)');

  const files = (path: string) =>
    readFeatures(authored(PATHS.featureMap, `a:\n  files: [${path}]`))[0]?.files;
  expect(files('src\\test')).toEqual(['src/test']);
  expect(() => files('"src\\test"')).toThrow(/FEATURE_MAP\.yaml:1: .*single backslash/);
});

test.each([
  ['nested lists', `a:\n  files: ${'['.repeat(200_000)}`],
  ['nested items', `a:\n${'- '.repeat(200_000)}x`],
  [
    'multiplying aliases',
    [
      'a0: &a0 [x, x]',
      ...Array.from({ length: 40 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`),
    ].join('\n'),
  ],
])('a feature map of %s is refused by line', (_, text) => {
  expect(() => readFeatures(authored(PATHS.featureMap, text))).toThrow(
    /FEATURE_MAP\.yaml:\d+: (?!Maximum call)/,
  );
});
