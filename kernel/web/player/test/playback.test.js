import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Playback } from '../src/playback.js';
import { Timeline } from '../src/timeline.js';
import { kernel, noKernel, recordingOf, sentenceAt } from './runs.js';

/** @param {import('../src/kernel.js').Ask} ask */
const cutRun = ask => new Playback(new Timeline(recordingOf(100, 1), ask), () => {});

test('no quick press is lost while the kernel answers', async () => {
  const playback = cutRun(kernel);
  await Promise.all([1, 2, 3, 4, 5, 6].map(playback.forward));
  assert.equal(sentenceAt(playback.position), '4');
  assert.equal(playback.wentForward, true);
});

test('a drag asks only for where it began and ended', async () => {
  /** @type {object[]} */
  const questions = [];
  const playback = cutRun(question => {
    questions.push(question);
    return kernel(question);
  });
  await Promise.all([10, 20, 30, 40].map(notch => playback.slide(notch)));
  assert.deepEqual(questions, [{ step: 10 }, { step: 40 }]);
  assert.equal(playback.wanted, undefined);
});

test('End does not wait for a busy kernel, whose late answer is dropped', async () => {
  const playback = cutRun(question => setImmediate().then(() => kernel(question)));
  const late = playback.toStep(50);
  await playback.toEnd();
  assert.equal(sentenceAt(playback.position), '100');
  await late;
  assert.equal(sentenceAt(playback.position), '100');
});

test('a failure is told, and the next move clears it', async () => {
  const playback = cutRun(() => Promise.reject(new Error('Interrupted.')));
  await playback.toStep(50);
  assert.deepEqual([playback.failure, sentenceAt(playback.position)], ['Interrupted.', '0']);
  await playback.forward();
  assert.deepEqual([playback.failure, sentenceAt(playback.position)], ['', '1']);
});

test('it plays to the end, stops, and plays again from the start', async ({ mock }) => {
  mock.timers.enable({ apis: ['setTimeout'] });
  const seen = new Set();
  const playback = new Playback(new Timeline(recordingOf(3), noKernel), () => {});
  playback.toggle();
  for (let turn = 0; turn < 10; turn++) {
    await setImmediate();
    seen.add(sentenceAt(playback.position));
    mock.timers.tick(3000);
  }
  assert.deepEqual([[...seen], playback.isPlaying], [['1', '2', '3a', '3b', '3c'], false]);
  playback.toggle();
  await setImmediate();
  assert.deepEqual([sentenceAt(playback.position), playback.isPlaying], ['0', true]);
  await playback.forward();
  assert.equal(playback.isPlaying, false);
});
