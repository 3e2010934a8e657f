/** A route handler. Its path is relative to wherever its router or controller is mounted. */
export interface Handler {
  type: 'handler';
  /** The router variable or the controller class that it belongs to. */
  owner: string;
  /** For an ASP.NET action: its name. Its path then leaves the controller's prefix by starting with a slash. */
  action?: string;
  /** Upper case; absent for any method. */
  method?: string;
  path: string;
  line: number;
}

/** A router's or a controller's own prefix. */
export interface Owner {
  type: 'owner';
  name: string;
  prefix?: string;
  /** The class whose prefix it inherits when it has none. */
  base?: string;
}

/** One router placed under another. */
export interface Mount {
  type: 'mount';
  parent: string;
  prefix: string;
  /** As the code names it, such as `users.router`. */
  child: string;
  /** What it was loaded from, where the facts cannot tell. */
  specifier?: string;
}

export type RoutePart = Handler | Owner | Mount;

export interface Backend {
  extensions: readonly string[];
  defaultPrefix: string;
  read(text: string): RoutePart[];
}
