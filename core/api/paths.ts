export { cacheFolder } from '../base/cache/disk.ts';
export { BUILD_ID, findEntryFile, installedFile, PACKAGE_CLI, VERSION } from '../base/installation.ts';
export { isContextPath, moduleDocPath, PATHS } from '../base/paths.ts';
