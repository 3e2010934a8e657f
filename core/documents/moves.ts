import type { Frame } from '../graph/types.ts';
import { moduleDescriptionsOf } from '../profile/descriptions.ts';
import { testHabitsOf } from '../project/test-habits.ts';
import { hasPythonTests } from '../project/toolchains/python.ts';
import { workspacesOf } from '../project/workspaces.ts';
import { forgetPlacements } from './feature/scope.ts';
import { guidanceOf } from './profile.ts';

const CENSUSES = [workspacesOf, testHabitsOf, hasPythonTests, moduleDescriptionsOf, guidanceOf];

/** Brings a frame's memos up to date with paths that came or went, and says whether that could be done. */
export function takeInMoves(frame: Frame, moved: readonly string[]): boolean {
  forgetPlacements(frame, moved);
  return CENSUSES.every(({ holdsFor }) => holdsFor(frame));
}
