export { findJsonLine, jsonPathText, parseJson, parseJsonObject } from '../base/text/json.ts';
export { parseExactly, spellJson } from '../base/text/json-number.ts';
export { addMember, removeMember } from '../base/text/json-splice.ts';
export { asRecord, asStrings, formatJson, isRecord } from '../base/text/json-value.ts';
export { readYamlDocuments } from '../base/text/yaml.ts';
export { addYamlMember, removeYamlMember, type YamlPath } from '../base/text/yaml-splice.ts';
