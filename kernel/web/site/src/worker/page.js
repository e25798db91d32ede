// Python can't wait for a message, so it asks the page with a synchronous request. JupyterLite's service
// worker carries that, and the site needs no special headers.

/** @import { FileRequest } from '../files.js' */

/** @typedef {{ kind: 'input' } | { kind: 'file', request: FileRequest }} Question */
/** @typedef {{ kernel: string, id: string, question: Question }} Call */
/** @typedef {{ id?: string, value?: unknown }} Answer It is empty while there is none yet. */
/** @typedef {(question: Question) => any} Ask */

/**
 * @param {string} root
 * @param {string} page The id by which the service worker knows it.
 * @param {string} kernel
 * @returns {Ask} It throws if there is no service worker.
 */
export function asking(root, page, kernel) {
  return question => {
    const id = crypto.randomUUID();
    const body = JSON.stringify({ browsingContextId: page, data: { kernel, id, question } });
    for (;;) {
      const request = new XMLHttpRequest();
      request.open('POST', `${root}api/stdin/esokernel`, false);
      request.send(body);
      if (request.status !== 200) {
        throw new Error('there is no service worker');
      }
      // Each answer reaches all of the page's kernels that are waiting for one.
      const answer = JSON.parse(request.responseText);
      if (answer.id === id) {
        return answer.value;
      }
    }
  };
}

/**
 * @param {string} url
 * @returns {Uint8Array<ArrayBuffer> | null} Null if it can't be had.
 */
export function fetchNow(url) {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  try {
    request.send();
  } catch {
    return null;
  }
  return request.status === 200 ? new Uint8Array(request.response) : null;
}
