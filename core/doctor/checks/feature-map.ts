import { PATHS } from '../../paths.ts';
import type { Problem } from '../problem.ts';
import type { Subject } from '../subject.ts';

export async function checkFeatureMap({ authored }: Subject): Promise<Problem[]> {
  const text = authored?.files.get(PATHS.featureMap);
  if (text === undefined) return [];
  const { parseDocument } = await import('yaml');
  return parseDocument(text).errors.slice(0, 1).map((error) => ({
    code: 'feature-map-invalid',
    severity: 'error',
    file: PATHS.featureMap,
    line: error.linePos?.[0].line,
    message: 'not valid YAML',
    fix: 'Correct the file and try again.',
  }));
}
