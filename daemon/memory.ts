/** V8 shrinks an idle heap only when its own heuristics say so, which after a long burst may be never. */
export function shrinkHeap(): void {
  if (!process.features.inspector) return;
  // The one way to a collection that also gives pages back. The session is in-process, and opens no port.
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  session.connect();
  // V8 is still inside the session when it calls back.
  session.post('HeapProfiler.collectGarbage', () => setImmediate(() => session.disconnect()));
}
