// For a static site only. An ordinary JupyterLab lacks JupyterLite's packages, and could not load this.

import { edits } from './edits.js';
import { kernels } from './kernels.js';
import { blankNotebook, homeLink, programLink } from './links.js';

export default [kernels, edits, blankNotebook, homeLink, programLink];
