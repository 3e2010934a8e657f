// What one file declares to a web framework or an ORM. `knowledge/application` joins these across files.

/** Code in some file, as this file names it. */
export interface Reference {
  /** Such as `users.router` or `UserController.show`; '' for a whole file. */
  name: string;
  /** What it was loaded from, where the file's imports do not bind the name. */
  specifier?: string;
  /** A path from the application's folder, or from this file's if it starts with a dot. */
  path?: string;
  /** The packages and types that its receiver was made from, which tell namesakes apart. */
  hints?: string[];
  /** Where its receiver is a field: the type of the variable that holds it, or the function that made that. */
  holder?: string;
}

/**
 * A path is relative to its router, and holds `${name}` for what the file does not spell out. A router is named by
 * its variable or class, or as `function#variable` inside a function; '' is the file itself.
 */
export interface Endpoint {
  router: string;
  /** Upper case; `ANY` where the declaration names none. A procedure has its kind, such as `QUERY`. */
  method: string;
  path: string;
  line: number;
  /** The only host that it answers on, as `api.*` for a subdomain. */
  host?: string;
  handler?: Reference;
  /** It only sends the client on, to this path; '' where code computes that. */
  redirect?: string;
  /** The first argument of a handler that is a call. It is the real handler if it is a function that takes a request. */
  wrapped?: Reference;
  /** An ASP.NET action, whose path may hold `[area]`, `[controller]` and `[action]`, or leave its router with a slash. */
  action?: { name: string; area?: string };
  /** It lies under NestJS's global prefix, and under each of these versions if URLs carry one. */
  global?: { versions: string[] };
  /** Its handler's `View` says which methods it answers. A view set answers apart for its list and for one item. */
  asksView?: 'methods' | 'list' | 'item';
  /** A view set's `@action`. It lies below the list or one item of each view set that has it, and is no route without one. */
  extra?: { owner: string; name: string; isDetail: boolean };
  /** It is a route only if its controller's prefix names the action, or there is no prefix. */
  isConventional?: boolean;
}

export interface Router {
  name: string;
  prefix?: string;
  /** The router that it is a group of. */
  parent?: string;
  /** The class whose prefix it inherits when it has none. */
  base?: string;
}

/** A router that comes from other code: a function's parameter, or a field that holds a group. */
export interface RouterParameter {
  router: string;
  name: string;
  /** Among the function's parameters, from 0. */
  place?: number;
  /** Its type or its name says that it is the whole application. */
  isApplication?: boolean;
  /** Its type says that it was made from another router. */
  isGroup?: boolean;
}

/** One router placed under another. */
export interface Mount {
  router: string;
  prefix: string;
  /** A router of this file. */
  local?: string;
  child?: Reference;
  /** The parent is handed to the child, which is a function that adds routes to it. */
  isPassed?: boolean;
  /** What is handed over is made in the call, as in `addRoutes(web.New())`, so it has no prefix yet. */
  isNew?: boolean;
  /** Its middleware says that the prefix is on its way out. */
  isDeprecated?: boolean;
  /** Among the arguments of that call, from 0. */
  place?: number;
  /** The child is a view set, whose extra actions are placed. */
  isViewSet?: boolean;
  /** The child is a folder. Each subfolder of a `nested` one adds its name to the prefix. */
  folder?: 'nested' | 'flat';
  /** The prefix takes the place of the child's own, as Flask's does. */
  replacesPrefix?: boolean;
  /** The route to list if the child is not a router of this repository. */
  otherwise?: Endpoint;
}

/** A Python class or function that says itself which requests it answers. */
export interface View {
  name: string;
  /** Such as `get`, or a view set's `list`. */
  actions: string[];
  bases: string[];
  /** What a view set calls the parameter of one item. */
  lookup?: string;
  /** Its `http_method_names`, in upper case. */
  allowed?: string[];
  /** The actions that it has only to answer 405. */
  refused?: string[];
}

/** An ASP.NET program has a transformer respell the names in its attribute routes, or in its conventional ones. */
export interface Respelling {
  of: 'attributes' | 'conventions';
  transformer: string;
}

export interface Column {
  name: string;
  type?: string;
  line: number;
}

export interface Relation {
  name: string;
  /** A model or a table. */
  target: string;
  isMany?: boolean;
  /** Its target is that of the relation `source` of the model that the relation `via` leads to. */
  through?: { via: string; source: string };
}

/** A class or a schema that is stored, or that may lend its columns to one. */
export interface Entity {
  name: string;
  line: number;
  /** `model` is stored; `base` never is; `heir` is if it extends a model or a base. `part` only lends columns. */
  kind: 'model' | 'base' | 'heir' | 'part';
  /** An annotation marks it, and its subclasses are stored only if they have one too. */
  isAnnotated?: boolean;
  /** It embeds its bases, and nothing marks one of them as abstract. */
  isStruct?: boolean;
  table?: string;
  bases?: string[];
  columns: Column[];
  relations: Relation[];
  /** Its columns that are foreign keys, each with the table that it points to. */
  keys?: Relation[];
}

/** One step of a schema file or a migration. */
export interface TableChange {
  table: string;
  line: number;
  action: 'create' | 'alter' | 'drop';
  newName?: string;
  columns: Column[];
  relations: Relation[];
  dropped?: string[];
  renamed?: [from: string, to: string][];
}

export interface Setting {
  name: string;
  line: number;
  /** The comment above it. */
  about?: string;
  /** The code that reads it fails without it. */
  isRequired?: boolean;
  /** For a key of a settings file: the file with the struct that all its keys fill. */
  structFile?: string;
  /** It is one of viper's keys, so a `SettingLoader`'s prefix may apply. */
  isKey?: boolean;
}

/** A field of a Go struct, with what its tags say to a settings library. */
export interface SettingField {
  name: string;
  line: number;
  type: string;
  variable?: string;
  /** Its name in a settings file. */
  key?: string;
  /** Of the variables of the struct that it holds. */
  prefix?: string;
  isEmbedded?: boolean;
  /** Its name is no part of those of its fields. */
  isAnonymous?: boolean;
  splitsWords?: boolean;
  /** Of a struct that is written out in its place. */
  fields?: SettingField[];
}

export interface SettingStruct {
  name: string;
  fields: SettingField[];
}

/** How a settings library makes the names that it looks up in the environment, from structs' tags or viper's keys. */
export interface SettingLoader {
  of: 'tag' | 'key';
  prefix: string;
  /** The library, if it also names the fields that have no tag. */
  naming?: 'envconfig' | 'conf' | 'configor';
  /** The struct that such a library fills. */
  root?: string;
  /** The characters of a key that become underscores. */
  separators?: string;
}

/** A framework that the file uses and that has no reader, with the list that is the shorter for it. */
export interface Unread {
  name: string;
  lacks: 'routes' | 'models';
}

/** Lists that would be empty are left out. */
export interface Declarations {
  endpoints?: Endpoint[];
  routers?: Router[];
  parameters?: RouterParameter[];
  mounts?: Mount[];
  /** What NestJS puts before every controller's path. */
  globals?: { prefix?: string; excluded?: string[]; version?: string }[];
  views?: View[];
  respellings?: Respelling[];
  /** The transformers that put `separator` between words, and all in lower case. */
  slugifiers?: { name: string; separator: string }[];
  entities?: Entity[];
  /** Classes declared elsewhere that this file has stored, as a `DbSet<Order>` does. */
  stored?: { name: string }[];
  /** Relations stated apart from their model, as in `User.hasMany(Post)`. */
  associations?: (Relation & { owner: string })[];
  tables?: TableChange[];
  settings?: Setting[];
  settingStructs?: SettingStruct[];
  settingLoaders?: SettingLoader[];
  unread?: Unread[];
  /** Razor's `@page` directives, with '' for one that leaves the path to the file's place. */
  pages?: { template: string; line: number }[];
}
