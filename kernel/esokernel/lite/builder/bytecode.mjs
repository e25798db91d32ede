// Runs bytecode.py in Pyodide, with the working folder at /build.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const { loadPyodide } = await import(pathToFileURL('pyodide/pyodide.mjs').href);
const pyodide = await loadPyodide();
pyodide.mountNodeFS('/build', process.cwd());
pyodide.runPython(readFileSync(new URL('bytecode.py', import.meta.url), 'utf8'));
