// Freeing an object frees what it holds, by recursion. CPython cuts that short when its C stack runs low, but
// in WebAssembly the browser's stack, which it can't see, is full long before. Then dropping any chain of a
// thousand objects would kill the kernel. So the depth is counted here, and deeper objects wait their turn.

const DEEPEST = 40;
/** `Py_tp_dealloc`, of CPython's stable ABI. */
const DEALLOCATOR_SLOT = 52;
/** Every class that is written in Python shares one deallocator. */
const CONTAINERS =
  "[id(kind) for kind in (type('Any', (), {}), list, tuple, dict, __import__('collections').deque)]";

/** @param {any} pyodide */
export function limitDepthOfFreeing(pyodide) {
  const python = pyodide._module;
  /** @type {[(object: number) => void, number][]} */
  const waiting = [];
  let depth = 0;

  /** @param {(object: number) => void} free */
  const limited = free => (/** @type {number} */ object) => {
    if (depth >= DEEPEST) {
      // The collector must not find an object that nothing refers to.
      if (python._PyObject_GC_IsTracked(object)) {
        python._PyObject_GC_UnTrack(object);
      }
      waiting.push([free, object]);
      return;
    }
    depth++;
    free(object);
    while (depth === 1 && waiting.length) {
      const [freeNext, next] = /** @type {(typeof waiting)[0]} */ (waiting.pop());
      freeNext(next);
    }
    depth--;
  };

  for (const type of pyodide.runPython(CONTAINERS).toJs()) {
    const slot = python._PyType_GetSlot(type, DEALLOCATOR_SLOT);
    const replacement = python.addFunction(limited(python.wasmTable.get(slot)), 'vi');
    python.wasmTable.set(slot, python.wasmTable.get(replacement));
  }
}
