export { type Config, MODULE_NAME, parseConfig } from '../source/authored/config.ts';
export { decodeClearly, MAX_AUTHORED_BYTES } from '../source/authored/decode.ts';
export { editConfig } from '../source/authored/edit-config.ts';
export { keptNotesFolder } from '../source/authored/elsewhere.ts';
export { isAuthoredPath, readAuthoredFiles, SINGLE_AUTHORED_FILES } from '../source/authored/files.ts';
export { parseAuthored } from '../source/authored/read.ts';
export { describeIssue, respell } from '../source/authored/validate.ts';
