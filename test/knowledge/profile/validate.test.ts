import { describe, expect, test } from 'vitest';
import { asProblems } from '../../../core/knowledge/profile/findings.ts';
import { readProfile } from '../../../core/knowledge/profile/read.ts';
import { busRule, profileWith } from './support.ts';

function problemsOf(sections: object) {
  const text = profileWith(sections);
  const file = readProfile(text);
  if (file.kind !== 'profile') throw new Error(`Read as ${file.kind}`);
  return asProblems(file.findings, text).map(({ severity, message }) => `${severity}: ${message}`);
}

const withRule = (changes: object) => ({ graphConnectors: { implicitConnections: [busRule(changes)] } });
const RULE = 'graphConnectors.implicitConnections[0]';

test('gives the JSON path of every error', () => {
  expect(problemsOf({ framework: {}, modules: [{ name: 'a', kind: 'app', pathRegex: '(' }] })).toEqual([
    'error: framework.name is missing',
    'error: modules[0].kind must be "backend-service" or "frontend-app" or "library" or "framework"',
    'error: modules[0].pathRegex is not a valid regex (unterminated group)',
  ]);
});

test('only warns of unknown keys, and takes version 1 sections and remarks', () => {
  const sections = {
    _note: 'x',
    $schema: 'x',
    scss: { appMap: {} },
    custom: { a: 1 },
    testing: { framework: 'x' },
  };
  expect(problemsOf(sections)).toEqual([
    'warning: testing.framework is not a known key; the field is "frameworks"',
  ]);
});

test('refuses a newer version, and a key group that the regex lacks', () => {
  expect(problemsOf({ schemaVersion: 3 })).toEqual([expect.stringContaining('upgrade ctxd')]);
  expect(problemsOf(withRule({ source: { contentPattern: '(a)', keyGroup: 2 } }))).toEqual([
    `error: ${RULE}.source.keyGroup is 2, but contentPattern has no such (group)`,
  ]);
});

describe('names the right word for a slip', () => {
  const mapping = (key: string) => ({ designSystem: { docsPath: '', appMappings: [{ [key]: 'x' }] } });
  const side = (key: string) => withRule({ source: { [key]: 'x' } });
  const doc = (key: string) => ({ referenceDocs: [{ [key]: 'x' }] });
  test.each([
    ['classPattern', 'contentPattern', side],
    ['pattern', 'contentPattern', side],
    ['regex', 'contentPattern', side],
    ['keyExtractor', 'keyGroup', side],
    ['captureGroup', 'keyGroup', side],
    ['glob', 'filePattern', side],
    ['fileGlob', 'filePattern', side],
    ['app', 'name', mapping],
    ['pathRegex', 'pathRegexes', mapping],
    ['designDoc', 'docFile', mapping],
    ['doc', 'docFile', mapping],
    ['name', 'filename', doc],
    ['file', 'filename', doc],
    ['examples', 'scssExamples', (key: string) => ({ styling: { patterns: [{ [key]: [] }] } })],
  ])('%s', (wrong, right, sectionsWith) => {
    expect(problemsOf(sectionsWith(wrong))[0]).toMatch(
      new RegExp(`^error: .*\\.${wrong} should be named "${right}"$`),
    );
  });

  test.each([
    ['exact', 'key-equals'],
    ['contains', 'key-contains'],
  ])('%s', (matchBy, right) => {
    expect(problemsOf(withRule({ matchBy }))).toEqual([
      `error: ${RULE}.matchBy must be "${right}", not "${matchBy}"`,
    ]);
  });
});

test.each([
  ['{"name": "site", "framework": "next", "modules": ["a"]}', 'foreign'],
  ['{"schemaVersion": 1, "targets": {}, "owner": "x"}', 'foreign'],
  ['{"project":{"name":"site","owner":"ops"},"api":{"baseUrl":"/v1"}}', 'foreign'],
  ['{"project":{"id":"abc"},"api":{"baseUrl":"/v1"}}', 'foreign'],
  ['{"schemaVersion":1,"modules":["a","b"]}', 'foreign'],
  ['{"schemaVersion":1,"modules":[{"name":"a","entry":"a.js"}]}', 'foreign'],
  ['{"project":{"name":"site","description":"Ours"},"framework":{"name":"next","version":14}}', 'foreign'],
  ['{"project":{"id":"abc"},"api":{"baseUrl":', 'foreign'],
  ['{"project":{"name":"a","languages":["go"]}}', 'profile'],
  ['{"schemaVersion":2,"project":{"name":"a","languages":["go"]},"framework":"gin"}', 'profile'],
  ['{"schemaVersion":2,"framework":{"title":"a"},"designSystem":{},"modules":["a","b"]}', 'profile'],
  ['{"schemaVersion":2,"modules":[{"name":"a","kind":"app","pathRegexes":["a"]}]}', 'profile'],
  ['[1, 2]', 'foreign'],
  ['{"deploy": {"region": ', 'foreign'],
  ['{"schemaVersion": 2, "project": {"name": ', 'unparsable'],
  ['{"schemaVersion": 2}', 'profile'],
  [' \n', 'blank'],
])('reads %j as %s', (text, kind) => {
  expect(readProfile(text).kind).toBe(kind);
});
