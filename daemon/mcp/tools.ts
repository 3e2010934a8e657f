import type { Tool } from './tool.ts';
import { addNoteTool } from './tools/add-note.ts';
import { checkTool } from './tools/check.ts';
import { contextTool } from './tools/context.ts';
import { ENRICH_TOOLS } from './tools/enrich.ts';
import { findTool } from './tools/find.ts';
import { impactTool } from './tools/impact.ts';
import { listTool } from './tools/list.ts';
import { SYMBOL_TOOLS } from './tools/symbols.ts';
import { TASK_TOOLS } from './tools/tasks.ts';

export const TOOLS: readonly Tool[] = [
  contextTool,
  findTool,
  impactTool,
  addNoteTool,
  ...SYMBOL_TOOLS,
  checkTool,
  listTool,
  ...TASK_TOOLS,
  ...ENRICH_TOOLS,
];
