import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Database, type SavedResult } from '../../core/base/query/database.ts';
import { type Db, liveQuery, query } from '../../core/base/query/query.ts';

const SHEET = { name: 'sheet' } as { name: string; context?: { db: Db; cell(name: string): number } };

const parity = query(SHEET, 'parity', ({ cell }, name) => cell(name) % 2);
const word = query(SHEET, 'word', (sheet, name) => (parity(sheet, name) ? 'odd' : 'even'));
const chosen = query(SHEET, 'chosen', (sheet) => sheet.cell(parity(sheet, 'a') ? 'b' : 'c'));
const lazyReader = liveQuery(SHEET, 'lazyReader', ({ cell }) => cell.bind(null));
const readLate = query(SHEET, 'readLate', (sheet, name) => lazyReader(sheet)(name));
const positive = query(SHEET, 'positive', ({ cell }, name) => {
  if (cell(name) <= 0) throw new Error('not positive');
  return cell(name);
});
const orZero = query(SHEET, 'orZero', (sheet, name) => {
  try {
    return positive(sheet, name);
  } catch {
    return 0;
  }
});
const scaled = query(SHEET, 'scaled', ({ cell }, name, factor: number) => cell(name) * factor);
const passesArgument = query(SHEET, 'passesArgument', (sheet) => scaled(sheet, 'a', 2));

function sheetWith(cells: Record<string, number>, saved?: SavedResult[]) {
  const database = new Database(saved);
  database.attach(SHEET, (db, note) => ({
    db,
    cell(name) {
      note('cell', name);
      return cells[name];
    },
  }));
  const ran: string[] = [];
  database.onCompute = (name) => ran.push(name);
  return {
    database,
    open: () => database.open(SHEET),
    ran: () => ran.splice(0),
    set(name: string, value: number) {
      cells[name] = value;
      database.invalidate([['cell', name]]);
    },
    inNewProcess: () => sheetWith(cells, JSON.parse(JSON.stringify(database.save()))),
  };
}

test('a change stops at the first result that stays equal', () => {
  const { open, set, ran } = sheetWith({ a: 1, b: 1 });
  word(open(), 'a');
  ran();
  set('b', 2);
  expect([word(open(), 'a'), ran()]).toEqual(['odd', []]);
  set('a', 3);
  expect([word(open(), 'a'), ran()]).toEqual(['odd', ['parity']]);
  set('a', 4);
  expect([word(open(), 'a'), ran()]).toEqual(['even', ['parity', 'word']]);
});

test('a new process runs nothing that still holds', () => {
  const first = sheetWith({ a: 1, b: 5 });
  expect([word(first.open(), 'a'), readLate(first.open(), 'b')]).toEqual(['odd', 5]);
  const { open, ran } = first.inNewProcess();
  expect([word(open(), 'a'), readLate(open(), 'b'), ran()]).toEqual(['odd', 5, []]);
});

test('what is read late through a live result counts, even once another process has made that result anew', () => {
  const first = sheetWith({ a: 1, b: 5 });
  readLate(first.open(), 'b');
  const second = first.inNewProcess();
  readLate(second.open(), 'a');
  const { open, set } = second.inNewProcess();
  set('b', 6);
  expect(readLate(open(), 'b')).toBe(6);
});

test('another argument runs a query again, and only code outside queries may give one', () => {
  const { open, ran } = sheetWith({ a: 3 });
  expect([2, 2, 5].map((factor) => scaled(open(), 'a', factor))).toEqual([6, 6, 15]);
  expect(ran()).toEqual(['scaled', 'scaled']);
  expect(() => passesArgument(open())).toThrow('gave scaled an argument');
});

test('results that are outdated are not saved, and those that nobody asks for are let go', () => {
  const { open, set, database } = sheetWith({ a: 1, b: 1, c: 1 });
  for (const name of ['a', 'b']) word(open(), name);
  set('a', 2);
  expect(database.save().map(({ name, key }) => `${name} ${key}`)).toEqual(['parity b', 'word b']);
  for (let turn = 0; turn < 30; turn++) set('c', turn);
  expect(database.save()).toEqual([]);
});

test('two queries may not share a name', () => {
  expect(() => query(SHEET, 'word', () => 1)).toThrow('Two queries are named word');
});

test('any order of changes, questions and new processes gives what a fresh database does', () => {
  const names = ['a', 'b', 'c'];
  const asks = [word, chosen, readLate, orZero].flatMap((ask) =>
    names.map((name) => (sheet) => ask(sheet, name)),
  );
  const step = fc.record({
    name: fc.constantFrom(...names),
    value: fc.integer({ min: -1, max: 3 }),
    asked: fc.subarray(asks),
    restarts: fc.boolean(),
  });
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const cells = { a: 1, b: 2, c: 3 };
    let sheet = sheetWith(cells);
    for (const { name, value, asked, restarts } of steps) {
      if (restarts) sheet = sheet.inNewProcess();
      sheet.set(name, value);
      expect(asked.map((ask) => ask(sheet.open()))).toEqual(asked.map((ask) => ask(sheetWith(cells).open())));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
