import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createDebounce } from '../../daemon/debounce.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a burst fires once, after the quiet time', () => {
  const fire = vi.fn();
  const debounce = createDebounce(fire);
  for (let call = 0; call < 20; call++) {
    vi.advanceTimersByTime(50);
    debounce.touch(300);
  }
  vi.advanceTimersByTime(299);
  expect(fire).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(fire).toHaveBeenCalledOnce();
});

test('a stream that never pauses still fires at each maximum wait', () => {
  const fire = vi.fn();
  const debounce = createDebounce(fire);
  for (let call = 0; call < 100; call++) {
    debounce.touch(300);
    vi.advanceTimersByTime(100);
  }
  expect(fire).toHaveBeenCalledTimes(3);
});
