import { PATHS } from '../../../base/paths.ts';
import { type Problem, problemOf } from '../../../base/problem.ts';
import type { Subject } from '../subject.ts';

export async function checkFeatureMap({ authored, freshness }: Subject): Promise<Problem[]> {
  // A refresh that succeeded has already parsed this feature map, so it needs no second check.
  if (!authored?.files.has(PATHS.featureMap) || (freshness && !freshness.pending)) return [];
  const { checkFeatureMap } = await import('../../../knowledge/features/feature-map.ts');
  try {
    checkFeatureMap(authored);
    return [];
  } catch (error) {
    return [problemOf('feature-map-invalid', error)];
  }
}
