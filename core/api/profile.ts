export { describeProfile } from '../knowledge/profile/describe.ts';
export { type ScanOptions, type ScanResult, scanProject } from '../knowledge/profile/scan/scan.ts';
export { validateWorkTree } from '../knowledge/profile/work-tree.ts';
