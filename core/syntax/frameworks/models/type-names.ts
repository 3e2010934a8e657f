import { compose } from '../../../base/text/compose.ts';

const CONTAINER = /list|List|Set|set|I?Collection|IList|IEnumerable|HashSet|IReadOnly\w+|Array/;
const LAZY_RELATION = /WriteOnlyMapped|DynamicMapped/; // SQLAlchemy's
const COLLECTION = compose()`\[\]|\b(${CONTAINER}|${LAZY_RELATION})\s*[<[]`;
const WRAPPERS = /\b(Mapped|Optional|None|null|undefined|Relation|Promise|Ref)\b/g;

export const isCollection = (type: string): boolean => COLLECTION.test(type);
/** `List<Pet>` and `Mapped[Optional["Pet"]]` give `Pet`. */
export const readElementType = (type: string): string =>
  /(\w+)\W*$/.exec(type.replace(WRAPPERS, ''))?.[1] ?? '';
