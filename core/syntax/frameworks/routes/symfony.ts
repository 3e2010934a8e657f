// Symfony's `routes.yaml`: routes of its own, and the prefix of each folder of controllers that it imports.
import { asRecord, isRecord } from '../../../base/text/json-value.ts';
import { readYamlDocuments } from '../../../base/text/yaml.ts';
import type { Declarations, Endpoint, Mount, Reference } from '../types.ts';
import { keepMethods, orAny } from './paths.ts';

const CONTROLLER = /^([\w\\]*\\(\w+))(?:::(\w+))?$/; // App\Controller\BlogController::list

/** A path or a prefix may be a table with one for each language. */
const listTexts = (value: unknown): string[] =>
  [value, ...Object.values(asRecord(value))].flat().filter((own) => typeof own === 'string');

function readController(written: string | undefined): Reference | undefined {
  const [, full = '', name, action = '__invoke'] = CONTROLLER.exec(written ?? '') ?? [];
  const path = `${full.replace(/^App\\/, 'src/').replaceAll('\\', '/')}.php`;
  return name ? { name: `${name}.${action}`, path } : undefined;
}

export function readRouteConfig(text: string): Declarations {
  const [config] = readYamlDocuments(text);
  // A broken file would otherwise pass for one with no routes.
  if (!isRecord(config))
    return /^\s*[^\s#-]/m.test(text) ? { unread: [{ lacks: 'routes', name: 'invalid YAML' }] } : {};
  const endpoints: Endpoint[] = [];
  const mounts: Mount[] = [];
  const lines = text.split('\n').map((line) => /^['"]?([^\s'":]+)/.exec(line)?.[1]);
  for (const [name, value] of Object.entries(config)) {
    const { path, methods, controller, defaults, resource, prefix } = asRecord(value);
    const [imported] = listTexts(asRecord(resource).path ?? resource);
    if (imported?.startsWith('.'))
      mounts.push({
        router: '',
        prefix: listTexts(prefix)[0] ?? '',
        child: { name: '', path: imported.replace(/\/(\*.*)?$/, '') },
        folder: 'flat',
      });
    const handler = readController(listTexts(controller ?? asRecord(defaults)._controller)[0]);
    for (const own of listTexts(path))
      for (const method of orAny(keepMethods(listTexts(methods).flatMap((word) => word.split('|')))))
        endpoints.push({ router: '', method, path: own, line: lines.indexOf(name) + 1 || 1, handler });
  }
  return { endpoints, mounts };
}
