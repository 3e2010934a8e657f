import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { indexFolder } from '../../core/answers/search/index/folder.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, peakMegabytes, run, time } from './measure.ts';
import { figure, type Result, ratio } from './result.ts';

const WARM_RUNS = 15;
/** About as long as a pasted issue. */
const QUERY_LENGTH = 1500;

/** The first `find` after a build, which makes the index, and then later ones. It leaves a fresh clone. */
export async function measureFind(checkout: Checkout, runs: number): Promise<Result[]> {
  const { root } = checkout;
  const query = checkout.git('log', '-30', '--format=%B', 'origin/HEAD').slice(0, QUERY_LENGTH);
  const find = ctxd('find', '--', query);
  const dropIndex = (): void => rmSync(indexFolder(openRepository(root)), { recursive: true, force: true });
  checkout.reset();
  run(root, ctxd('build'));
  const { first } = inTurns(runs, {
    first() {
      dropIndex();
      return time(root, find);
    },
  });
  dropIndex();
  const peak = await peakMegabytes(root, find);
  const warm = inTurns(WARM_RUNS, {
    node: () => time(root, BARE_NODE),
    find: () => time(root, find),
    source: () => time(root, ctxd('find', '--source', '--', query)),
  });
  const path = checkout.stageEdit();
  const edited = inTurns(runs, {
    node: () => time(root, BARE_NODE),
    find() {
      appendFileSync(join(root, path), '\n');
      return time(root, find);
    },
  });
  checkout.reset();
  return [
    figure('The first `find` after a build, ms', first),
    figure('Its peak memory, MB', peak),
    ratio('`ctxd find`, once indexed / `node -e 0`', [warm.find, warm.node], { atMost: 12 }),
    ratio('`ctxd find --source` / `node -e 0`', [warm.source, warm.node]),
    ratio('`ctxd find` after saving a file / `node -e 0`', [edited.find, edited.node]),
  ];
}
