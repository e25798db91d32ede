// Links into the site, and back to its front page.

import { Clipboard, Notification } from '@jupyterlab/apputils';
import { PageConfig } from '@jupyterlab/coreutils';
import { INotebookTracker } from '@jupyterlab/notebook';
import { Widget } from '@lumino/widgets';

import { kernelName, root, site } from './site.js';

/** @import { JupyterFrontEndPlugin } from '@jupyterlab/application' */

const COPY_LINK = 'esokernel:copy-program-link';

/** @type {JupyterFrontEndPlugin<void>} */
export const blankNotebook = {
  id: 'esokernel-site:blank-notebook',
  description: 'Makes a notebook for `notebooks/index.html?new=LANGUAGE`.',
  autoStart: true,
  activate({ commands, serviceManager: { contents }, started }) {
    const wanted = new URLSearchParams(location.search).get('new');
    const language = site.languages.find(({ name }) => name === wanted);
    if (!language) {
      return;
    }
    const kernelspec = {
      name: kernelName(language.name),
      display_name: language.title,
      language: language.name
    };
    const content = { cells: [], metadata: { kernelspec }, nbformat: 4, nbformat_minor: 5 };
    void started.then(async () => {
      const { path } = await contents.newUntitled({ type: 'notebook' });
      await contents.save(path, { type: 'notebook', format: 'json', content });
      // A reload must find this notebook, and not make another.
      history.replaceState(null, '', `?${new URLSearchParams({ path })}`);
      await commands.execute('docmanager:open', { path, options: { ref: '_noref' } });
    });
  }
};

/** @type {JupyterFrontEndPlugin<void>} */
export const homeLink = {
  id: 'esokernel-site:home-link',
  description: "Links to the front page, in the place of JupyterLite's logo.",
  autoStart: true,
  activate({ shell }) {
    if (PageConfig.getOption('notebookPage')) {
      const node = document.createElement('a');
      Object.assign(node, { id: 'eso-home', href: `${root}index.html`, textContent: '‹ Contents' });
      shell.add(new Widget({ node }), 'top', { rank: 0 });
    }
  }
};

/** @type {JupyterFrontEndPlugin<void>} */
export const programLink = {
  id: 'esokernel-site:program-link',
  description: "Copies a link that carries a cell's program.",
  autoStart: true,
  optional: [INotebookTracker],
  activate(app, /** @type {INotebookTracker | null} */ notebooks) {
    app.commands.addCommand(COPY_LINK, {
      label: 'Copy a Link to This Program',
      execute() {
        // A right click in an editor does not make its cell the active one.
        const clicked = app.contextMenuHitTest(node => node.classList.contains('jp-CodeCell'));
        const notebook = notebooks?.find(panel => panel.node.contains(clicked ?? null))?.content;
        const cell = notebook?.widgets.find(({ node }) => node === clicked);
        const kernel = notebook?.model?.defaultKernelName ?? '';
        const code = cell?.model.sharedModel.getSource() ?? '';
        // After `#` the program is never sent to the host, which might refuse a long one.
        Clipboard.copyToSystem(
          `${root}repl/index.html#${new URLSearchParams({ kernel, toolbar: '1', code })}`
        );
        Notification.success('The link is on the clipboard.', { autoClose: 3000 });
      }
    });
    app.contextMenu.addItem({ command: COPY_LINK, selector: '.jp-Notebook .jp-CodeCell', rank: 0 });
  }
};
