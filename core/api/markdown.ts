// The web page bundles this, so it may lead to nothing of Node's.
export { type MarkdownLine, scanMarkdown } from '../base/text/markdown-lines.ts';
