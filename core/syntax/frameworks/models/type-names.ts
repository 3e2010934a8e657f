const COLLECTION =
  /\[\]|\b(list|List|Set|set|I?Collection|IList|IEnumerable|HashSet|IReadOnly\w+|Array|WriteOnlyMapped|DynamicMapped)\s*[<[]/;
const WRAPPERS = /\b(Mapped|Optional|None|null|undefined|Relation|Promise|Ref)\b/g;

export const isCollection = (type: string): boolean => COLLECTION.test(type);
/** `List<Pet>` and `Mapped[Optional["Pet"]]` give `Pet`. */
export const readElementType = (type: string): string =>
  /(\w+)\W*$/.exec(type.replace(WRAPPERS, ''))?.[1] ?? '';
