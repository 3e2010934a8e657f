// A module that only gives another's code a second name.
import { sharedFolder } from '../base/text/path.ts';
import { getTargets } from '../graph/rank/coupling.ts';
import { getCodeFiles } from '../graph/rank/usage.ts';
import type { ModuleView } from '../graph/types.ts';
import { isTypeStub } from '../source/modules/roles.ts';

const MIN_FILES = 2;
const NEARLY_ALL = 0.75;

/** Where nearly all its files declare nothing and pass on what one other module does. */
export function describeShim(view: ModuleView): string | undefined {
  const code = getCodeFiles(view).filter(({ path }) => !isTypeStub(path));
  const shims = code.filter(
    ({ facts, links }) => !facts?.symbols.length && links.some(({ reexport }) => reexport),
  );
  if (shims.length < Math.max(MIN_FILES, code.length * NEARLY_ALL)) return undefined;
  const [origin, another] = new Set(
    shims.flatMap((file) => [...getTargets(file).keys()].map(view.frame.findOwner)),
  );
  if (!origin || another || origin === view.spec.name) return undefined;
  const folder = sharedFolder(code);
  const place = folder && folder !== view.spec.folder ? ` in ${folder}/` : '';
  return `Re-exports${place}; the code is in the module ${origin}`;
}
