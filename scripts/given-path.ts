import { resolve } from 'node:path';

/** A path from the command line. `npm run` moves to the project's root, and leaves the caller's folder in `INIT_CWD`. */
export const resolveGiven = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
