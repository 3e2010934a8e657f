import { join } from 'node:path';
import { findScratchFolder } from '../../../base/files/write.ts';
import type { Repository } from '../../../base/git/repository.ts';

export const indexFolder = (repo: Repository): string => join(findScratchFolder(repo), 'search');
