import { describe, expect, it } from 'vitest';
import { readBlocks } from '../../core/base/text/markdown-blocks.ts';
import { scanMarkdown } from '../../core/base/text/markdown-lines.ts';

const LETTERS = { prose: 'p', fence: 'F', code: 'c', comment: '!', 'front-matter': 'm' };
const kinds = (text: string, options = {}) =>
  scanMarkdown(text.split('\n'), options)
    .lines.map(({ kind }) => LETTERS[kind])
    .join('');

describe('the lines of a Markdown text', () => {
  it.each([
    ['a fence', 'a\n```sh\nb\n```\nc', 'pFcFp'],
    ['Windows line ends', '```\r\nb\r\n```\r\nc\r', 'FcFp'],
    ['a shorter fence inside a longer one', '````\n```\nb\n```\n````\nc', 'FcccFp'],
    ['backticks inside tildes', '~~~\n```\n~~~\nc', 'FcFp'],
    ['marks with a language, which close nothing', '```\n```js\n```\nc', 'FcFp'],
    ['marks indented as code, which close nothing', '```\n    ```\n```\nc', 'FcFp'],
    ['a code span that starts a line', '```a``` b\nc', 'pp'],
    ['a fence in a list item', '1. ```sh\n   b\n   ```\nc', 'FcFp'],
    ['a fence that its list item ends', '- a\n\n    ```\n    b\n- c', 'ppFcp'],
    ['a fence that its quotation ends', '> ```\n> b\nc', 'Fcp'],
    ['a quoted fence inside a fence', '```\n> ```\n```\nc', 'FcFp'],
    ['a fence inside a comment', '<!--\n```\n-->\nc', '!!!p'],
    ['a comment inside a fence', '```\n<!--\n```\nc', 'FcFp'],
    ['front matter', '\ufeff---\n# generated\nglobs: src/**\n---\nc', 'mmmmp'],
    ['rules around a heading and a label', '---\n# Title\nDecision: a\n---', 'pppp'],
    ['front matter that never ends', '---\na: b\nc', 'ppp'],
  ])('are told apart with %s', (_, text, expected) => {
    expect(kinds(text)).toBe(expected);
  });

  it('may underline a reStructuredText heading with tildes', () => {
    expect(kinds('Title\n~~~~~\ntext', { mayBeRst: true })).toBe('ppp');
  });

  it('know their fence, and where an unclosed one starts', () => {
    const { lines, unclosed } = scanMarkdown(['a', '``` Bash title="x"', 'b']);
    expect(lines[2]).toEqual({ kind: 'code', text: 'b', line: 3, fence: { language: 'bash', line: 2 } });
    expect(unclosed?.line).toBe(2);
  });
});

it('gives headings and items with their line numbers, and none from code or front matter', () => {
  const text = '---\nname: a\n---\nTitle\n=====\n~~~\n# no\n~~~\n## Test\n- run it\n  twice\n';
  expect(readBlocks(text)).toMatchObject([
    { type: 'heading', level: 1, text: 'Title', line: 4, endLine: 5 },
    { type: 'heading', level: 2, text: 'Test', line: 9 },
    { type: 'item', text: 'run it twice', line: 10, endLine: 11 },
  ]);
});
