export { jsonLineOf, jsonPathText, parseJson, parseJsonObject } from '../base/text/json.ts';
export { parseExactly, spellJson } from '../base/text/json-number.ts';
export { addMember, removeMember } from '../base/text/json-splice.ts';
export { formatJson, isRecord, recordOf, stringsOf } from '../base/text/json-value.ts';
