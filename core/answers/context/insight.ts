import type { Placed } from '../../documents/prose/claim.ts';
import { claimText, insightLines, renderCaveat } from '../../documents/prose/lines.ts';
import type { Part } from './part.ts';

/** The model's claims on the files that were asked for, as far as the docs had no room for them. */
export function insightPart(claims: readonly Placed[], docs: readonly Part[]): Part[] {
  const cut = claims.filter(
    ({ claim }) => claim.kind !== 'purpose' && !docs.some(({ text }) => text.includes(claimText(claim))),
  );
  const source = cut[0]?.places[0]?.path;
  if (!source) return [];
  const lines = insightLines(cut);
  const body = [...renderCaveat(lines), '', ...lines].map((line) =>
    typeof line === 'string' ? line : line.text,
  );
  return [{ kind: 'insight', source, text: `# Insight on these files\n\n${body.join('\n')}` }];
}
