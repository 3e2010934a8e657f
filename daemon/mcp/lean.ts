/** Every schema costs the agent tokens in every request, so new installs list only these. */
const LEAN_TOOLS = ['context', 'find', 'show', 'refs', 'check'];

export const isListed = (tool: string, lean: boolean): boolean => !lean || LEAN_TOOLS.includes(tool);
