export { projectOf } from './project.ts';
export { testCommandFor } from './test-command.ts';
