import assert from 'node:assert/strict';
import { test } from 'node:test';

import { InterruptBuffer, SIGINT } from '../src/worker/interrupts.js';

/** @param {InterruptBuffer} buffer */
function signals(buffer) {
  return Array.from({ length: 1000 }, () => buffer[0]).filter(Boolean);
}

test('the page is polled now and then, and one interrupt is one signal', ({ mock }) => {
  let now = 0;
  mock.method(performance, 'now', () => now);
  const isInterrupted = mock.fn(() => now >= 200);
  const buffer = new InterruptBuffer();
  buffer.listen(isInterrupted);
  assert.deepEqual([signals(buffer), isInterrupted.mock.callCount()], [[], 0]);
  now = 100;
  assert.deepEqual([signals(buffer), isInterrupted.mock.callCount()], [[], 1]);
  now = 200;
  assert.deepEqual(signals(buffer), [SIGINT]);
  now = 300;
  assert.deepEqual(signals(buffer), []);
});
