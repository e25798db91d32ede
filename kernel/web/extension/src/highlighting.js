// Highlighting from the languages' own tables of tokens, which tools/tables.py writes to tables.json.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { INotebookTracker } from '@jupyterlab/notebook';

import tables from './tables.json';

// Our kinds of token that CodeMirror calls otherwise, or that JupyterLab's themes have no colour for.
const STYLES = { builtin: 'propertyName', type: 'keyword', directive: 'meta', name: 'variableName' };

// In Q-BAL, `%run -> y` is code.
const MAGIC = new RegExp(`^\\s*%%?(${tables.magics.join('|')})(?=\\s|$)(?!\\s*(?:->|→))`, 'i');

const RULES = new Map(
  Object.entries(tables.languages).map(([name, { rules, ignoreCase }]) => [
    name,
    rules.map(([kind, pattern]) => [STYLES[kind] ?? kind, new RegExp(pattern, ignoreCase ? 'iuy' : 'uy')])
  ])
);

function mimeType(language) {
  return `text/x-eso-${language}`;
}

function magicToken(stream, state) {
  const magic = stream.sol() && stream.match(MAGIC);
  if (!magic) {
    return null;
  }
  const name = magic[1].toLowerCase();
  const argument = stream.string.slice(stream.pos).trim();
  const chosen = name === 'lang' ? argument : name;
  state.language = RULES.has(chosen) ? chosen : state.language;
  state.textBelow = name === 'input' && !argument && !state.supplied;
  state.supplied ||= name === 'input';
  state.inArgument = true;
  return 'meta';
}

function token(stream, state) {
  state.inArgument &&= !stream.sol();
  if (state.inArgument || state.textBelow) {
    stream.skipToEnd();
    return null;
  }
  const magic = magicToken(stream, state);
  if (magic || stream.eatSpace()) {
    return magic;
  }
  for (const [style, pattern] of RULES.get(state.language)) {
    pattern.lastIndex = stream.pos;
    if (pattern.test(stream.string)) {
      stream.pos = pattern.lastIndex;
      return style;
    }
  }
  stream.next();
  return null;
}

function support(language, comment) {
  const startState = () => ({ language, inArgument: false, textBelow: false, supplied: false });
  const languageData = { commentTokens: { line: comment } };
  return new LanguageSupport(StreamLanguage.define({ name: `eso-${language}`, startState, token, languageData }));
}

// In a Python notebook, a cell is ours only while it starts with one of our cell magics.
function followCellMagics(notebook) {
  if (!notebook.model || notebook.codeMimetype.startsWith(mimeType(''))) {
    return;
  }
  for (const cell of notebook.model.cells) {
    const language = cell.type === 'code' && /^%%(\w+)/.exec(cell.sharedModel.getSource())?.[1];
    if (RULES.has(language)) {
      cell.mimeType = mimeType(language);
    } else if (cell.mimeType.startsWith(mimeType(''))) {
      cell.mimeType = notebook.codeMimetype;
    }
  }
}

export const highlighting = {
  id: 'esokernel:highlighting',
  description: 'Highlights Union, Q-BAL, UDL, Confusion and their magics.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  optional: [INotebookTracker],
  activate(app, registry, notebooks) {
    for (const [name, { title, extensions, comment }] of Object.entries(tables.languages)) {
      registry.addLanguage({
        name: `eso-${name}`,
        displayName: title,
        mime: mimeType(name),
        extensions,
        support: support(name, comment)
      });
    }
    notebooks?.widgetAdded.connect((_, panel) => {
      const follow = () => followCellMagics(panel.content);
      panel.content.modelContentChanged.connect(follow);
      panel.context.ready.then(follow);
      panel.sessionContext.statusChanged.connect(follow);
    });
  }
};
