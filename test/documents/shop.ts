import { stableDocuments } from '../../core/documents/stable.ts';
import { codebaseOf } from '../support/codebase.ts';

const owning = (name: string) => ({ name, match: { prefixes: [`src/${name}/`] } });

/** A small project whose modules are pinned, so that these tests do not depend on discovery. */
export const SHOP = {
  'ctxd.config.json': JSON.stringify({ modules: ['app', 'billing', 'mail', 'store'].map(owning) }),
  'package.json': JSON.stringify({
    name: 'shop',
    bin: 'src/app/main.ts',
    scripts: { test: 'vitest run' },
    dependencies: { pg: '8' },
    devDependencies: { vitest: '4' },
  }),
  'src/app/main.ts': `import { checkout } from './checkout.ts';\ncheckout();\n`,
  'src/app/checkout.ts': `import { createInvoice } from '../billing/invoice.ts';
import { sendInvoice } from '../mail/invoice-mail.ts';
export function checkout() {${'\n  sendInvoice(createInvoice(1));'.repeat(10)}
}
`,
  'src/billing/index.ts': `/**\n * @module\n * Turns orders into invoices.\n */\nexport * from './invoice.ts';\n`,
  'src/billing/invoice.ts': `import { save } from '../store/db.ts';

export function roundCents(amount: number): number {
  return Math.round(amount);
}

/** Issues the invoice for an order. More detail. */
export function createInvoice(order: number): string {
  // WARNING: invoice numbers are never reused, even after a refund.
  // FIXME: the tax rate is fixed to one country.
  save(order);${'\n  save(process.env.TAX_RATE);'.repeat(8)}
  return '';
}
`,
  'src/billing/invoice.test.ts': `import { createInvoice } from './invoice.ts';\ncreateInvoice(1);\n`,
  'src/mail/invoice-mail.ts': `import { createInvoice } from '../billing/invoice.ts';
export function sendInvoice(text = createInvoice(0)) {}
`,
  'src/store/db.ts': `import pg from 'pg';\nexport function save(row: unknown) {${'\n  pg(row);'.repeat(20)}\n}\n`,
};

export async function docsOf(files, tasks = true) {
  const documents = stableDocuments(await codebaseOf(files), { tasks });
  const textAt = (path: string) => documents.find((document) => document.path === path)?.text ?? '';
  return {
    documents,
    index: textAt('.context/index.md'),
    module: (name: string) => textAt(`.context/modules/${name}.md`),
    feature: (name: string) => textAt(`.claude/compiled/FEATURES/${name}.md`),
  };
}

export const headingsOf = (text: string) => text.match(/^#.*/gm);

export const sectionOf = (text: string, title: string) =>
  text.split(`\n## ${title}\n\n`)[1]?.split('\n## ')[0]?.trimEnd();
