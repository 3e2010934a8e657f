// The paths of ASP.NET's actions, which are made from the names of their controllers and methods.
import { packageFolder } from '../../graph/rank/entries.ts';
import type { Codebase } from '../../graph/types.ts';
import { joinRoute } from '../../syntax/frameworks/routes/paths.ts';
import type { Endpoint, Respelling } from '../../syntax/frameworks/types.ts';
import type { Declared } from './declarations.ts';
import type { RouterId, RouterTree } from './routers.ts';

type Respell = (name: string, file: string, of: Respelling['of']) => string;

/** Spells a name as its package's transformer does. One whose rule is not known leaves `${Transformer(Name)}`. */
export function createRespeller({ frame }: Codebase, declared: Declared): Respell {
  const slugifiers = [...declared.values()].flatMap((own) => own.slugifiers ?? []);
  const installed = [...declared].flatMap(([file, { respellings = [] }]) =>
    respellings.map((own) => ({ ...own, home: packageFolder(frame, file) })),
  );
  return (name, file, of) => {
    const { transformer } =
      installed.find((own) => own.of === of && own.home === packageFolder(frame, file)) ?? {};
    if (!transformer) return name;
    const { separator } = slugifiers.find((own) => own.name === transformer) ?? {};
    return separator
      ? name.replace(/(?<=[a-z])(?=[A-Z])/g, separator).toLowerCase()
      : `\${${transformer}(${name})}`;
  };
}

/** A leading slash leaves the controller, and with no template the names make the path. */
export function listActionPaths(
  tree: RouterTree,
  id: RouterId,
  { path, action, isConventional }: Endpoint,
  respell: Respell,
): string[] {
  const isByNames = !path && !tree.hasOwnPrefix(id);
  const prefixes = isByNames
    ? [`${action?.area ? '[area]/' : ''}[controller]/[action]`]
    : /^~?\//.test(path)
      ? ['']
      : tree.listPrefixes(id);
  const names: Record<string, string | undefined> = {
    controller: id.name.replace(/Controller$/, ''),
    action: action?.name,
    area: action?.area,
  };
  const fill = (token: string, key: string): string => {
    const name = names[key.toLowerCase()];
    return name === undefined ? token : respell(name, id.file, isByNames ? 'conventions' : 'attributes');
  };
  return prefixes
    .filter((prefix) => !isConventional || /\[action\]/i.test(prefix))
    .map((prefix) =>
      joinRoute(prefix, path.replace(/^~/, '')).replace(/\[(controller|action|area)\]/gi, fill),
    );
}
