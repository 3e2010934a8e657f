import { describe, expect, test } from 'vitest';
import { parseNotes } from '../../../core/knowledge/notes/parse.ts';
import { reviewNotes, sessionPath } from '../../../core/knowledge/notes/review.ts';

const read = (markdown) =>
  parseNotes(markdown, 'SESSION.md', 'a').map(({ kind, topic, text }) => [kind, topic, text]);

describe('free-form sessions', () => {
  test.each([
    ['## Decisions Made\n1. **Cache**: Redis\n   - Rationale: shared\n', 'decision', 'Cache', 'Redis'],
    ['### 🧠 Key Decisions\n* **Cache:** Redis\n', 'decision', 'Cache', 'Redis'],
    ['Decisions\n---------\n- cache: Redis\n', 'decision', 'cache', 'Redis'],
    ['## Log\n- Read the code\n- Decision: [cache] Redis\n', 'decision', 'cache', 'Redis'],
    ['## Log\n- Decision (cache): Redis\n', 'decision', 'cache', 'Redis'],
    [
      '**Decisions Made**:\n- Decision: Keep it\n- Rationale: it works\n\n**Files**:\n- a.ts\n',
      'decision',
      undefined,
      'Keep it',
    ],
    [
      '## Decisions\n### Cache\n**Date**: today\n**Decision**: Redis\n**Why**: speed\n',
      'decision',
      'Cache',
      'Redis',
    ],
    [
      '## Decisions\n| Topic | Chosen | Why |\n|---|---|---|\n| Cache | Redis | speed |\n',
      'decision',
      'Cache',
      'Redis (speed)',
    ],
    ['## Decisions\n- **Status**: codes are numbers\n', 'decision', 'Status', 'codes are numbers'],
    ['## Blocked on\n- The API key is\n  missing\n', 'blocker', undefined, 'The API key is missing'],
    ['## Log\n- Gotchas:\n  - `__init__` runs twice\n- Lunch\n', 'risk', undefined, '`__init__` runs twice'],
    ['##\u00a0Risks\n-\u00a0Cafe\u0301 closes\n', 'risk', undefined, 'Café closes'],
    ['## Goals\n- [x] Parse\n- [ ] Render\n', 'task', undefined, 'Render'],
    [
      '# Session\n## Notes\n- The parser is not reentrant\n',
      'finding',
      undefined,
      'The parser is not reentrant',
    ],
    ['# Session\n\n- The parser is not reentrant\n', 'finding', undefined, 'The parser is not reentrant'],
  ])('%j', (markdown, ...note) => {
    expect(read(markdown)).toEqual([note]);
  });

  test.each([
    '## Blockers\n- None\n- Nothing currently blocked ✅\n',
    '## Decisions\n- [What was decided]\n-\n<!--\n- Use X\n-->\n```\n- Use Y\n```\n',
    '## Completed Tasks\n- Wrote the parser\n',
    '# Session: task queue\n**Branch**: main\n- Date: today\n## Files touched\n- a.ts\n',
  ])('finds nothing in %j', (markdown) => {
    expect(read(markdown)).toEqual([]);
  });
});

describe('conflicts', () => {
  const between = (a, b, other = sessionPath('b')) =>
    reviewNotes(
      new Map([
        [sessionPath('a'), `## Decisions\n- ${a}`],
        [other, `## Decisions\n- ${b}`],
      ]),
    ).conflicts.map(({ topic }) => topic.toLowerCase());

  test.each([
    ['**Cache**: Redis', 'cache: Memcached', 'cache'],
    ['Use JWT for auth', 'Use cookies for the auth, because of CSRF', 'auth'],
    ['Chose tabs over spaces', 'Use spaces instead of tabs', 'space or tab'],
    ['**orm**: use an ORM', '**orm**: do not use an ORM', 'orm'],
    ['**retries**: 3', '**retries**: 5', 'retries'],
  ])('%s / %s', (a, b, topic) => {
    expect(between(a, b)).toEqual([topic]);
    expect(between(a, b, '.claude/CONTEXT.md')).toEqual([topic]);
  });

  test.each([
    ['**Cache**: Redis', '**cache**: use Redis because it is there'],
    ['**Cache**: Redis', '**Queue**: Kafka'],
    ['**Cache**: Memcached\n- **Cache**: Redis', '**Cache**: Redis'],
  ])('none in %j / %j', (a, b) => {
    expect(between(a, b)).toEqual([]);
  });
});
