// Code that is open to its language, but that its authors keep from the project's users.

const HIDDEN_FOLDER = /(^|\/|_)(internals?|_*private|impl|details?)\//i;
/** What runs while a user's code is compiled. */
const MACRO_PACKAGE = /[-_](derive|macros?|codegen)\//;
const HIDDEN_NAME = /^_|Impl$/;

export const isHiddenPath = (path: string): boolean => HIDDEN_FOLDER.test(path) || MACRO_PACKAGE.test(path);

export const isHiddenName = (name: string): boolean => HIDDEN_NAME.test(name);
