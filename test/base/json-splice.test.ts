import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../core/base/text/json.ts';
import { addMember, removeMember } from '../../core/base/text/json-splice.ts';

const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' // a, "b"\n', ' /* }, */ ');
const objects = fc
  .tuple(fc.array(fc.tuple(gap, gap), { minLength: 1, maxLength: 4 }), fc.boolean(), gap)
  .map(([members, trailingComma, end]) => {
    const listed = members.map(([before, after], n) => `${before}"k${n}": [${n}]${after}`);
    return `{${listed.join(',')}${trailingComma ? ',' : ''}${end}}`;
  });
const commentsIn = (text: string) => text.match(/\/\/ a, "b"|\/\* \}, \*\//g);

test('adding or removing a member changes no other value and no comment, in any layout', () => {
  const holds = fc.property(objects, (text) => {
    const value = parseJson(text, '') as object;
    const added = addMember(text, ['new', 0], { a: 1 });
    expect(parseJson(added, '')).toEqual({ ...value, new: [{ a: 1 }] });
    for (const key of [...Object.keys(value), 'new']) {
      const removed = removeMember(added, [key]);
      expect(parseJson(removed, '')).toEqual({ ...value, new: [{ a: 1 }], [key]: undefined });
      expect(commentsIn(removed)).toEqual(commentsIn(text));
    }
  });
  fc.assert(holds, { seed: 6, numRuns: 500 });
});

test.each([
  ['{"a": ["x"]}', ['a', 1], '{"a": ["x", "y"]}'],
  ['{"a": [ "x", ]}', ['a', 1], '{"a": [ "x", "y", ]}'],
  ['{"a": ["x" /* c */]}', ['a', 1], '{"a": ["x", /* c */ "y"]}'],
  ['{ "a": 1 }', ['b'], '{ "a": 1, "b": "y" }'],
])('on one line a space follows the comma, and leaves with the member: %s', (text, path, added) => {
  expect(addMember(text, path, 'y')).toBe(added);
  expect(removeMember(added, path)).toBe(text);
});
