import { expect, test } from 'vitest';
import { findPin, pinQuote } from '../../../core/documents/prose/pin.ts';
import { codebaseOf } from '../../support/codebase.ts';

test('a pin that names a whole router holds inside the procedure that now has its lines', async () => {
  const text = 'export const cards = t.router({\n  list: open.query(() => load(50)),\n});\n';
  const { files } = await codebaseOf({ 'src/cards.ts': text });
  const opened = { file: files.get('src/cards.ts'), lines: text.split('\n') };
  const pin = pinQuote(opened, 'list: open.query(() => load(50)),');
  expect(pin.symbol).toBe('cards.list');
  expect(findPin(opened, { ...pin, symbol: 'cards' })).toMatchObject({ line: 2 });
  expect(findPin(opened, { ...pin, symbol: 'card' })).toBeUndefined();
});
