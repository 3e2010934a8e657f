// Tells the names that a writer makes up from those that are meant as they stand.
import { compose } from '../../base/text/compose.ts';

const PLACEHOLDER =
  /foo|bar|baz|xx+|yyy+|xyz|example|sample|my(?!sql|py|st)\w*|your\w*|some|specific|new|old|path|name|file|x|n{3,}/;
const PLACEHOLDER_HUMP =
  /(^|\/)([Mm]y|[Ss]ome|New|Foo|Example)[A-Z]|[a-z](My|Foo)[A-Z]|[Yy]our[A-Z]|Xx|Here\b|[a-z]Case$/; // src/MyButton.tsx
const KIND_OF_THING =
  /[Cc]omponent|[Ee]ntity|[Ff]eature|[Mm]odule|[Pp]age|[Mm]igration|[Ss]ervice|[Cc]lass|[Rr]esource|[Dd]escriptive/;
const STAND_IN = compose()`(${KIND_OF_THING})[-_]?[Nn]ame`; // useEntityName.ts
const SHOUTED_FOLDER = /(^|\/)[A-Z]+_[A-Z_]+\/|\/[A-Z]+_[A-Z_]+$|^[A-Z]+_NAME$|^\$[A-Z_]+$/; // src/PAGE_NAME/, $ENV_VAR
const MADE_UP = compose()`${SHOUTED_FOLDER}|(^|[/_.-])(${PLACEHOLDER})([/_.-]|$)|${PLACEHOLDER_HUMP}|${STAND_IN}|X{2,}|\d\dx\b|X.Y|YYYY|[[\]]`;
/** What a project ships for each person to copy. */
const SETTINGS_TEMPLATE = /(^|\/)\.?env(\.\w+)?\.(example|sample|template|dist)$/;

const PART_OF_TEST = /name|func(tion)?|method|class|case|feature|pattern/;
const ANY_ONE = /specific|single|some(thing)?|my|your|new|example/;
const NONSENSE = /foo|bar|x+|xyz/;
const ANY_TEST = compose('i')`^(${PART_OF_TEST}|${ANY_ONE}|${NONSENSE})$`;

export const isSettingsTemplate = (path: string): boolean => SETTINGS_TEMPLATE.test(path);

export const isMadeUp = (name: string): boolean => MADE_UP.test(name) && !isSettingsTemplate(name);

/** `ComponentName` stands for any component, while `my-app` may be what a drawing calls this project. */
export const isStandIn = (name: string): boolean => STAND_IN.test(name);

/** `TestFunctionName` and `test_specific_case` stand for any test. */
export const isMadeUpTest = (name: string): boolean =>
  name.split(/_|(?<=[a-z])(?=[A-Z])/).some((word) => ANY_TEST.test(word));
