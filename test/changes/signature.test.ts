import { expect, test } from 'vitest';
import { keepsCallsValid, signatureDifference } from '../../core/changes/signature.ts';

test.each([
  ['function f(a: A)', 'function f(a: A, b?: B)', true],
  ['function f(a: A)', 'function f(a: A | B)', true],
  ['function f(a: A)', 'function f(a: A, b: () => void)', false],
  ['function f(a: { b: B })', 'function f(a: { b: B, c?: C })', true],
  ['function f(a: { b: B })', 'function f(a: { b: B, c: C })', false],
  ['function f(a: Ref<T>)', 'function f(a: Ref<T | null>)', true],
  ['function f(a: (b: B) => void)', 'function f(a: (b: B | null) => void)', false],
  ['function f(a?: A)', 'function f(a: A)', false],
  ['function f(a: A)', 'async function f(a: A)', false],
  ['function f(a: Map<A, B>): A', 'function f(a: Map<A, B>): B', false],
  ['def f(a, b=1)', 'def f(a: int, b: int = 2, **options) -> int', true],
  ['def f(a, b)', 'def f(b, a)', false],
  ['def f(a, b=1)', 'def f(a, *, b=1)', false],
  ['func (r *R) f(a int)', 'func (s *R) f(a int, more ...string)', true],
  ['func f(a int)', 'func f(ctx context.Context, a int)', false],
  ['public int f(int a)', 'public long f(int a)', false],
])('%s → %s keeps calls valid: %s', (before, after, expected) => {
  expect(keepsCallsValid({ name: 'f', signature: before }, { name: 'f', signature: after })).toBe(expected);
});

test('of a long signature only the difference is shown', () => {
  const before = 'function send(request: IncomingRequest, response: OutgoingResponse): Promise<void>';
  expect(signatureDifference(before, before.replace('):', ', retries: number):'), 'send')).toBe(
    'gained `retries: number`',
  );
});

test('a long signature differs by whole parameters and its return type', () => {
  const before = 'def gcd(first_polynomial, second_polynomial, domain=None, order=None)';
  const after = 'def gcd(first_polynomial: Poly, second_polynomial: Poly, domain=None, order=None) -> Poly';
  expect(signatureDifference(before, after, 'gcd')).toBe(
    '`first_polynomial` and 1 more → `first_polynomial: Poly` and 1 more, returns `Poly`',
  );
});

test.each([
  ['public final class A extends B', true],
  ['public class A extends B implements C', true],
  ['public class A extends C', false],
])('a class that becomes %s keeps its uses valid: %s', (signature, expected) => {
  const before = { name: 'A', kind: 'class', signature: 'public class A extends B' };
  expect(keepsCallsValid(before, { ...before, signature })).toBe(expected);
});
