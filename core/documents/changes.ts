// Whether what the docs were made from has outlasted a change.

import { repackagedPaths } from '../graph/rank/packages.ts';
import { testOnlyUsesIn } from '../graph/rank/test-edges.ts';
import { moduleDescriptionsOf } from '../knowledge/profile/descriptions.ts';
import { projectNameIn } from '../source/project/project.ts';
import { testHabitsOf } from '../source/project/test-habits.ts';
import { hasPythonTests } from '../source/project/toolchains/python.ts';
import { workspacesOf } from '../source/project/workspaces.ts';
import type { Frame, Skeleton } from '../source/snapshot/types.ts';
import { forgetPlacements } from './feature/scope.ts';
import { guidanceIn, guidanceOf } from './profile.ts';
import { descriptionsIn } from './summary.ts';

const CENSUSES = [workspacesOf, testHabitsOf, hasPythonTests, moduleDescriptionsOf, guidanceOf];
const LASTING = [projectNameIn, testOnlyUsesIn, descriptionsIn, guidanceIn];

/** After paths came or went. */
export const censusesHold = (frame: Frame): boolean => CENSUSES.every(({ holdsFor }) => holdsFor(frame));

/** Readies a skeleton's memos for a frame. Gives the paths that it repackages, or undefined if that cannot be done. */
export function bringUnder(skeleton: Skeleton, frame: Frame, moved: readonly string[]): string[] | undefined {
  forgetPlacements(skeleton, frame, moved);
  return LASTING.every(({ holdsFor }) => holdsFor(skeleton, frame))
    ? repackagedPaths(skeleton, frame)
    : undefined;
}
