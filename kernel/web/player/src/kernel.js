// The player knows nothing of Jupyter. It puts its questions to the page, where our extension may be
// listening (extension/src/recordings.js).

import { unpack } from './packing.js';

/** @typedef {(question: object) => Promise<any>} Ask Gives null if no kernel has the run. */

/**
 * @param {HTMLElement} element
 * @returns {Ask}
 */
export function kernelOf(element) {
  let id = element.getAttribute('live');
  return async question => {
    const detail = { element, id, question, answer: /** @type {Promise<any> | null} */ (null) };
    if (id) {
      document.dispatchEvent(new CustomEvent('esokernel-question', { detail }));
    }
    const answer = await detail.answer;
    if (answer?.error) {
      throw new Error(answer.error);
    }
    if (answer && !answer.parts) {
      id = null; // a kernel that doesn't know the run never will
    }
    return answer?.parts ? unpack(answer) : null;
  };
}
