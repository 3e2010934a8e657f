import { PATHS } from '../../../base/paths.ts';
import { type Problem, toProblem } from '../../../base/problem.ts';
import type { Subject } from '../subject.ts';

export async function checkFeatureMap({ authored, freshness }: Subject): Promise<Problem[]> {
  // A refresh that succeeded has already parsed this feature map, so it needs no second check.
  if (!authored?.files.has(PATHS.featureMap) || (freshness && !freshness.pending)) return [];
  const { readFeatures } = await import('../../../knowledge/features/feature-map.ts');
  try {
    readFeatures(authored);
    return [];
  } catch (error) {
    return [toProblem('feature-map-invalid', error)];
  }
}
