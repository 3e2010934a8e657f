// Text from the repository must not start a line of its own or drive the terminal.

/** For a name, which stays recognisable with its control characters spelled out. */
export const escapeControls = (text: string): string =>
  text.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1));

/** For a cell of a table or a line of a report. */
export const toOneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** For a line of source, which keeps its tabs. */
export const withoutControls = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, ' ');
