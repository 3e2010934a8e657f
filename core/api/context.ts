export { fitParts, leftOutLine } from '../answers/context/fit.ts';
export { contextPack, DEFAULT_BUDGET, requireKnownPath, SMALLEST_BUDGET } from '../answers/context/pack.ts';
export { documentPart, type Part } from '../answers/context/part.ts';
export { resolvePointer } from '../answers/context/pointer.ts';
