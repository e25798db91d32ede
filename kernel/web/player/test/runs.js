/** @import { Recording, Step } from '../src/format.js' */

/**
 * A run in which every third step is an operation of three stages, and the others have one.
 * @param {number} number
 * @returns {Step}
 */
export function stepOf(number) {
  const isOperation = number > 0 && number % 3 === 0;
  const stages = (isOperation ? ['a', 'b', 'c'] : ['']).map(name => ({
    sentence: number + name,
    shapes: []
  }));
  return { number, operations: Math.floor(number / 3), isOperation, lanes: [stages] };
}

/**
 * @param {number} steps
 * @param {number} cutAfter
 * @returns {Recording}
 */
export function recordingOf(steps, cutAfter = steps) {
  const numbers = new Set([...Array(cutAfter + 1).keys(), steps]);
  const embedded = [...numbers].map(stepOf);
  return {
    title: 'Test',
    operation: 'third',
    steps,
    operations: Math.floor(steps / 3),
    lanes: [''],
    embedded
  };
}

/** @param {{ step?: number, operation?: number }} question */
export const kernel = async ({ step, operation = 0 }) => stepOf(step ?? 3 * operation);
export const noKernel = async () => null;

/** @param {import('../src/timeline.js').Position} position */
export const sentenceAt = ({ step, stage }) => step.lanes[0][stage].sentence;
