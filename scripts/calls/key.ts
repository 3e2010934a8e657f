/** A call site that a language's own checker resolved. Paths are from the repository's root. */
export interface KeyRow {
  path: string;
  /** That of the called name. */
  line: number;
  name: string;
  /** `other` is a library's, an abstract method, a variable or a class: it can make an edge wrong, but is not asked for. */
  kind: 'function' | 'method' | 'other';
  /** The places of the declared name: several where it has overloads, and none outside the repository. */
  to: { path: string; line: number }[];
}
