import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countTokens } from '../../core/base/text/tokens.ts';
import { lazily, lineCost, renderDocument } from '../../core/documents/budget.ts';
import { andAlso } from '../../core/documents/phrases.ts';

const numbered = (label: string, count: number) =>
  Array.from({ length: count }, (_, index) => `- ${label} line number ${index}`);
const render = (sections, budget = 200) => renderDocument({ path: 'a.md', title: 'A', sections, budget });

const piece = fc.constantFrom(
  ...[
    'a',
    'Z',
    '7',
    '1234',
    'abcdefg',
    'function',
    ' ',
    '\n',
    '`',
    '/',
    '...',
    '_',
    "'",
    '\\',
    ']',
    '—',
    '…',
    '→',
  ],
);
const asciiText = fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join(''));
const anyText = fc.oneof(
  asciiText,
  fc.string({ unit: 'grapheme', maxLength: 60 }),
  fc.lorem({ maxCount: 30 }),
);

test("a line's cost is never below the estimate that budgets are checked with", () => {
  fc.assert(
    fc.property(anyText, (text) => lineCost(text) > countTokens(text)),
    { seed: 1, numRuns: 5000 },
  );
});

test('no document exceeds its budget', () => {
  const section = fc
    .record({
      title: fc.lorem({ maxCount: 3 }),
      lines: fc.array(anyText, { maxLength: 30 }),
      weight: fc.constantFrom(0.5, 1, 7, Infinity),
      namesTheRest: fc.boolean(),
    })
    .map((one) => ({ ...one, more: one.namesTheRest ? andAlso(one.lines, String, 5) : undefined }));
  fc.assert(
    fc.property(
      fc.array(section, { maxLength: 10 }),
      fc.integer({ min: 200, max: 900 }),
      (sections, budget) => {
        expect(countTokens(render(sections, budget).text)).toBeLessThanOrEqual(budget);
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});

test('leaves out an empty section, and says nothing of cuts when all fits', () => {
  const { text } = render([
    { title: 'Empty', lines: [] },
    { title: 'Full', lines: ['- one', '- two'] },
  ]);
  expect(text.split('\n').slice(1).join('\n')).toBe('# A\n\n## Full\n\n- one\n- two\n');
});

test('keeps the first lines, shares by weight, and counts what it cut', () => {
  const { text } = render([
    { title: 'Light', lines: numbered('light', 50) },
    { title: 'Heavy', lines: numbered('heavy', 50), weight: 3 },
  ]);
  const kept = (label: string) => text.split('\n').filter((line) => line.startsWith(`- ${label}`));
  expect(kept('heavy')).toEqual(numbered('heavy', kept('heavy').length));
  expect(kept('heavy').length).toBeGreaterThan(2 * kept('light').length);
  expect(text).toContain(`… and ${50 - kept('light').length} more.`);
});

test('names a section that had no room at all', () => {
  const { text } = render([
    { title: 'Generated', lines: numbered('generated', 5) },
    { title: 'Notes', lines: numbered('note', 90), weight: Infinity },
  ]);
  expect(text).not.toContain('## Generated');
  expect(text).toContain('Left out for space: Generated.');
});

test('neither renders nor cites the lines that it cuts', () => {
  const rendered: number[] = [];
  const lines = lazily([...Array(1000).keys()], (index) => {
    rendered.push(index);
    return { text: `- line ${index}`, cites: [`${index}.ts`] };
  });
  expect(render([{ title: 'S', lines, limit: 2 }]).cites).toEqual(['0.ts', '1.ts']);
  expect(rendered).toEqual([0, 1]);
});
