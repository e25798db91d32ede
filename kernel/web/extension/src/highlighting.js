// Colours in the editor. The tables of the built-in languages are in tables.json, which tools/tables.py
// writes, so they need no kernel. Those of added languages come with a kernel's reply to `kernel_info`.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { INotebookTracker } from '@jupyterlab/notebook';

import { CellReader, startState } from './cells.js';
import builtIn from './tables.json';

/** @import { StringStream } from '@codemirror/language' */
/** @import { JupyterFrontEndPlugin } from '@jupyterlab/application' */
/** @import { Notebook, NotebookPanel } from '@jupyterlab/notebook' */
/** @import { State, Table, Token } from './cells.js' */

const MIME_PREFIX = 'text/x-eso-';

/**
 * Our kinds of token that CodeMirror calls otherwise, or that JupyterLab's themes have no colour for.
 * @type {Record<string, string>}
 */
const STYLES = {
  builtin: 'propertyName',
  directive: 'meta',
  magic: 'meta',
  name: 'variableName',
  type: 'keyword'
};

const reader = new CellReader(builtIn.magics);

/**
 * @param {StringStream} stream
 * @param {State & { unread: Token[] }} state
 */
function token(stream, state) {
  if (stream.sol()) {
    state.unread = reader.readLine(stream.string, state).reverse();
  }
  const next = state.unread.at(-1);
  if (!next || next.start > stream.pos) {
    stream.pos = next?.start ?? stream.string.length;
    return null;
  }
  state.unread.pop();
  stream.pos = next.end;
  return STYLES[next.kind] ?? next.kind;
}

/**
 * @param {IEditorLanguageRegistry} registry
 * @param {Record<string, Table>} tables
 */
function learn(registry, tables) {
  for (const [name, table] of Object.entries(tables)) {
    try {
      reader.learn(name, table);
    } catch (error) {
      console.warn(`Esokernel can't colour ${table.title}.`, error);
      continue;
    }
    if (!registry.findByMIME(MIME_PREFIX + name)) {
      const language = StreamLanguage.define({
        name: `eso-${name}`,
        startState: () => ({ ...startState(name), unread: /** @type {Token[]} */ ([]) }),
        token,
        languageData: table.comment ? { commentTokens: { line: table.comment } } : {}
      });
      registry.addLanguage({
        name: `eso-${name}`,
        // For fenced code in Markdown.
        alias: [name],
        displayName: table.title,
        mime: MIME_PREFIX + name,
        extensions: table.extensions,
        support: new LanguageSupport(language)
      });
    }
  }
}

/**
 * Gives each cell the language that it has when the notebook is run from the top. In a Python notebook, a
 * cell is ours only while it starts with one of our cell magics.
 * @param {Notebook} notebook
 */
function assignLanguages(notebook) {
  const kernels = String(notebook.model?.getMetadata('language_info')?.mimetype);
  let lasting = kernels.startsWith(MIME_PREFIX) ? kernels.slice(MIME_PREFIX.length) : undefined;
  for (const cell of codeCells(notebook)) {
    const source = cell.sharedModel.getSource();
    const named = lasting || source.startsWith('%%') ? reader.namedLanguage(source) : undefined;
    const language = named ?? lasting;
    if (language) {
      cell.mimeType = MIME_PREFIX + language;
    } else if (cell.mimeType.startsWith(MIME_PREFIX)) {
      cell.mimeType = notebook.codeMimetype;
    }
    lasting &&= reader.languageAfter(source, lasting);
  }
}

/** @param {Notebook} notebook */
function codeCells(notebook) {
  return [...(notebook.model?.cells ?? [])].filter(cell => cell.type === 'code');
}

/**
 * @param {IEditorLanguageRegistry} registry
 * @param {NotebookPanel} panel
 */
function follow(registry, { content: notebook, context, sessionContext }) {
  // JupyterLab gives cells the kernel's language, which takes effect once it has loaded. Ours must come after.
  const assign = () => void registry.getLanguage(notebook.codeMimetype).then(() => assignLanguages(notebook));

  /** @param {object} info */
  const learnFromKernel = info => {
    const added = /** @type {{ esokernel?: { languages: Record<string, Table> } }} */ (info).esokernel;
    if (added && Object.keys(added.languages).length) {
      learn(registry, added.languages);
      // An editor reads its text again only when its language changes.
      for (const cell of codeCells(notebook)) {
        cell.mimeType = 'text/plain';
      }
    }
    assign();
  };

  notebook.modelContentChanged.connect(assign);
  void context.ready.then(assign);
  sessionContext.kernelChanged.connect((_, { newValue: kernel }) => {
    void kernel?.info.then(learnFromKernel);
    // `info` stays as it is over a restart, by when there may be a new language.
    kernel?.anyMessage.connect((_kernel, { msg }) => {
      if (msg.header.msg_type === 'kernel_info_reply') {
        learnFromKernel(msg.content);
      }
    }, notebook);
  });
}

/** @type {JupyterFrontEndPlugin<void>} */
export const highlighting = {
  id: 'esokernel:highlighting',
  description: "Highlights Esokernel's languages and their magics.",
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  optional: [INotebookTracker],
  activate(
    _app,
    /** @type {IEditorLanguageRegistry} */ registry,
    /** @type {INotebookTracker | null} */ notebooks
  ) {
    learn(registry, builtIn.languages);
    notebooks?.widgetAdded.connect((_, panel) => follow(registry, panel));
  }
};
