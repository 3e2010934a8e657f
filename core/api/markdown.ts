// The web page bundles this, so it may lead to nothing of Node's.
export { splitCells } from '../base/text/markdown-blocks.ts';
export { type MarkdownLine, scanMarkdown } from '../base/text/markdown-lines.ts';
