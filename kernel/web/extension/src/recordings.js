// Takes a player's questions to the kernel that recorded its run (see player/src/kernel.js). Each question
// opens a comm, and the kernel closes it with the answer, so there is nothing to restore after a reload.

/** @import { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application' */
/** @import { ISessionContext } from '@jupyterlab/apputils' */
/** @import { CodeCellModel } from '@jupyterlab/cells' */
/** @import { INotebookModel } from '@jupyterlab/notebook' */
/** @import { Widget } from '@lumino/widgets' */

/** @typedef {Widget & { sessionContext?: ISessionContext, model?: INotebookModel | null }} Panel */

const TARGET = 'esokernel.player';

/**
 * @param {Panel} panel
 * @param {string} id
 */
function holds(panel, id) {
  return Array.from(panel.model?.cells ?? []).some(cell =>
    /** @type {Partial<CodeCellModel>} */ (cell).outputs
      ?.toJSON()
      .some(output => JSON.stringify(output.metadata ?? {}).includes(id))
  );
}

/**
 * The session of the notebook or console around a player. A second view of an output stands outside its notebook.
 * @param {JupyterFrontEnd} app
 * @param {HTMLElement} element
 * @param {string} id
 */
function sessionOf(app, element, id) {
  /** @type {Panel[]} */
  const panels = Array.from(app.shell.widgets('main'));
  const around = panels.find(panel => panel.sessionContext && panel.node.contains(element));
  return (around ?? panels.find(panel => holds(panel, id)))?.sessionContext;
}

/**
 * The answer: empty if the kernel doesn't know the run, and null if there is no kernel to ask.
 * @param {JupyterFrontEnd} app
 * @param {{ element: HTMLElement, id: string, question: object }} request
 */
async function ask(app, { element, id, question }) {
  await app.restored;
  const session = sessionOf(app, element, id);
  await session?.ready;
  const kernel = session?.session?.kernel;
  if (!kernel?.handleComms || kernel.status === 'dead') {
    return null;
  }
  const comm = kernel.createComm(TARGET);
  /** @type {unknown} */
  let answer = null;
  comm.onClose = message => {
    answer = message.content.data ?? {};
  };
  try {
    await comm.open({ id, ...question }).done;
  } catch {
    // The kernel was restarted or shut down meanwhile.
  }
  comm.dispose();
  return answer;
}

/** @type {JupyterFrontEndPlugin<void>} */
export const recordings = {
  id: 'esokernel:recordings',
  description: 'Connects players to their kernels.',
  autoStart: true,
  activate(app) {
    document.addEventListener('esokernel-question', event => {
      const { detail } = /** @type {CustomEvent} */ (event);
      detail.answer = ask(app, detail);
    });
  }
};
