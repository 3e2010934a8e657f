import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createRepo } from '../support/repo.ts';
import { docsOf, headingsOf, SHOP } from './shop.ts';

const RUN_SCRIPT = fileURLToPath(new URL('../../scripts/run.mjs', import.meta.url));
const NASTY = 'a | b ``` <!-- ctxd:end --> "] --> x <script>';
const FOLDER = 'src/we|rd `x` "q"';

const HOSTILE = {
  ...SHOP,
  'ctxd.config.json': JSON.stringify({
    modules: [
      { name: 'end', summary: `## ${NASTY}\n## Injected`, match: { prefixes: [`${FOLDER}/`] } },
      { name: 'graph', match: { prefixes: ['src/'] } },
    ],
  }),
  [`${FOLDER}/[id] (é)\n## Injected.ts`]: `import { save } from '../store/db.ts';
/** ## ${NASTY} */
export function odd(text = '\`\`\` <!-- |') {
  // WARNING: never do ${NASTY}
  return save(process.env['A|B\`']);
}
`,
  '.context/notes/end.md': `# Title\n\n## Injected\n- ## Injected\n\n\\## x\n\ntext <!-- open\n\n| a | b |\n|--|--|\n| \`\`\` | 2 |\n\n\`\`\`\n## Injected\n`,
  '.claude/compiled/FEATURE_MAP.yaml': JSON.stringify({
    '../../odd': { description: `\`\`\`\n## Injected ${NASTY}`, files: [FOLDER], keywords: [NASTY] },
  }),
};

test('no name, comment or note can break a heading, table, fence, graph or marker', async () => {
  const docs = await docsOf(HOSTILE);
  expect(docs.module('end')).toContain('function odd');
  expect(docs.feature('odd')).toContain('## Key Files');
  for (const { text, path } of docs.documents) {
    expect(headingsOf(text)?.join('\n')).not.toContain('Injected');
    expect(text).not.toMatch(/^\s*- #/m);
    expect(text.match(/(?<!\\)<!--/g)).toHaveLength(1);
    expect(text.match(/^\s*(- )?(```[^`]*$|~~~)/gm) ?? []).toHaveLength(path.endsWith('index.md') ? 2 : 0);
  }
  for (const row of docs.index.match(/^\|.*/gm)) expect(row.split(/(?<!\\)\|/)).toHaveLength(5);
  expect(docs.index.split('```mermaid\n')[1]).toBe(
    'graph TD\nm_end["end"]\nm_graph["graph"]\nm_end --> m_graph\n```\n',
  );
});

test('check-docs passes a build, and names a false pointer, a moved symbol and a broken budget', () => {
  const repo = createRepo(HOSTILE);
  const check = () => repo.run(process.execPath, [RUN_SCRIPT, 'check-docs', '.']);
  repo.ctxd('build');
  expect(check()).toMatchObject({ status: 0, stdout: expect.stringContaining('0 faults') });

  const path = '.context/modules/graph.md';
  const damaged = repo.read(path).replace('invoice.ts:L8-21', 'invoice.ts:L3-5');
  repo.write({ [path]: `${damaged}\n\`src/gone.ts\` \`src/store/db.ts:L900\` ${'word '.repeat(1500)}` });
  const { status, stdout } = check();
  expect(status).toBe(1);
  expect(stdout).toContain('does not hold createInvoice');
  expect(stdout).toContain('`src/gone.ts` is not in the commit');
  expect(stdout).toContain('`src/store/db.ts:L900` has only 23 lines');
  expect(stdout).toContain('over its budget of 1500');
});
