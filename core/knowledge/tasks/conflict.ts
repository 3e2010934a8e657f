const CONFLICT =
  /^<{7}(?: .*)?\n([\s\S]*?)(?:^\|{7}(?: .*)?\n[\s\S]*?)?^={7}\n([\s\S]*?)^>{7}(?: .*)?(?:\n|$)/gm;

/** Where git's first conflict marker starts, or -1. */
export const conflictOffset = (text: string): number => text.search(/^<{7}( |$)/m);

/** The two files that a merge left folded into one. */
export function splitSides(text: string): { ours: string; theirs: string } {
  return { ours: text.replace(CONFLICT, '$1'), theirs: text.replace(CONFLICT, '$2') };
}
