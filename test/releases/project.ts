import { faithful, filesIn, subjectOf } from '../documents/prose/support.ts';
import type { MockRequest } from '../support/mock-model.ts';

const HOUR_MS = 3_600_000;

const CONFIG = {
  modules: ['cart', 'money', 'ledger'].map((name) => ({ name, match: { prefixes: [`${name}/`] } })),
  policy: { defaultMode: 'inject' },
  daemon: { debounceMs: 50 },
  enrich: { debounceMs: HOUR_MS },
  gate: { strict: true },
  manifest: { owner: 'payments' },
  ownKey: 'kept',
};

/** Prose is stored under a hash that each language computes, so every language has a file. */
export const PROJECT = {
  'package.json':
    '{ "name": "shop", "scripts": { "test": "vitest" }, "devDependencies": { "vitest": "4" } }\n',
  'ctxd.config.json': `${JSON.stringify(CONFIG)}\n`,
  '.ctxdignore': 'cart/draft.ts\n',
  '.mcp.json': '{ "mcpServers": { "other": { "command": "other" } } }\n',
  '.claude/compiled/FEATURE_MAP.yaml':
    'checkout:\n  description: Paying for a cart\n  files: [cart/, money/]\n',
  'cart/draft.ts': 'export const unfinished = 1;\n',
  'cart/total.ts':
    "import { round } from '../money/round.ts';\n\nexport function total(price: number) {\n  return round(price);\n}\n",
  'cart/total.test.ts': "import { total } from './total.ts';\n\ntotal(1);\n",
  'money/round.ts': 'export function round(amount: number) {\n  return Math.floor(amount * 100);\n}\n',
  'money/tax.py': 'def tax(amount):\n    return amount * 0.2\n',
  'money/fee.go': 'package money\n\nfunc Fee(amount int) int {\n\treturn amount / 50\n}\n',
  'money/tip.rs': 'pub fn tip(amount: u32) -> u32 {\n    return amount / 10;\n}\n',
  'cart/count.rb': 'def count(items)\n  return items.length\nend\n',
  'cart/Weight.php': '<?php\nfunction weigh($items) {\n  return array_sum($items);\n}\n',
  'cart/half.c': 'int half(int amount) {\n  return amount / 2;\n}\n',
  'ledger/twice.cpp': 'int twice(int amount) {\n  return amount * 2;\n}\n',
  'ledger/Book.cs': 'public class Book {\n  public int Next(int page) {\n    return page + 1;\n  }\n}\n',
  'ledger/Entry.java': 'public class Entry {\n  public int undo(int amount) {\n    return -amount;\n  }\n}\n',
  'ledger/Sum.kt': 'fun sum(left: Int, right: Int): Int {\n    return left + right\n}\n',
};

/** Comes after the first build, so that DELTA has something to tell. */
export const EDIT = { 'money/round.ts': PROJECT['money/round.ts'].replace('floor', 'round') };

export const OWN_HOOK = '#!/bin/sh\ncat > .git/pushed\n';

/** Makes one claim about each file, quoting the line that returns. */
export function citeEveryFile(request: MockRequest) {
  const subject = subjectOf(request);
  if (subject === 'project') return faithful(request);
  const claims = filesIn(request).flatMap(({ file, code }, index) => {
    const quote = /return .*/.exec(code)?.[0];
    const kind = subject === 'delta' ? 'behaviour' : index === 0 ? 'purpose' : 'invariant';
    return quote
      ? [{ kind, text: `The ${kind} of ${file.replace(/\W/g, ' ')} is whole cents.`, file, quote }]
      : [];
  });
  return { answer: { claims } };
}
