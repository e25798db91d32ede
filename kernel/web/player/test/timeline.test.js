import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stagesAt, Timeline } from '../src/timeline.js';
import { kernel, noKernel, recordingOf, sentenceAt, stepOf } from './runs.js';

/**
 * The sentences that a move leads through, until it leads nowhere new.
 * @param {Timeline} timeline
 * @param {'forward' | 'back' | 'nextOperation' | 'previousOperation'} move
 */
async function walk(timeline, move, position = timeline.start) {
  const sentences = [];
  while (sentences.at(-1) !== sentenceAt(position)) {
    sentences.push(sentenceAt(position));
    position = await timeline[move](position);
  }
  return sentences.join(' ');
}

test('every stage is passed, in both directions', async () => {
  const timeline = new Timeline(recordingOf(4), noKernel);
  assert.equal(await walk(timeline, 'forward'), '0 1 2 3a 3b 3c 4');
  assert.equal(await walk(timeline, 'back', timeline.end), '4 3c 3b 3a 2 1 0');
});

test('a long stride goes to the end of an operation', async () => {
  const timeline = new Timeline(recordingOf(7), noKernel);
  assert.equal(await walk(timeline, 'nextOperation'), '0 3c 6c 7');
  assert.equal(await walk(timeline, 'previousOperation', timeline.end), '7 6c 3c 0');
  const midway = await timeline.atNotch(4);
  assert.equal(await walk(timeline, 'nextOperation', midway), '3b 3c 6c 7');
  assert.equal(await walk(timeline, 'previousOperation', midway), '3b 0');
});

test('a kernel fills the cut', async () => {
  const timeline = new Timeline(recordingOf(10, 2), kernel);
  assert.equal(
    await walk(timeline, 'forward'),
    await walk(new Timeline(recordingOf(10), noKernel), 'forward')
  );
  assert.equal(await walk(timeline, 'previousOperation', timeline.end), '10 9c 6c 3c 0');
});

test('with no kernel the cut is passed over', async () => {
  const timeline = new Timeline(recordingOf(100, 3), noKernel);
  assert.equal(await walk(timeline, 'forward'), '0 1 2 3a 3b 3c 100');
  assert.equal(await walk(timeline, 'back', timeline.end), '100 3c 3b 3a 2 1 0');
  assert.equal(await walk(timeline, 'nextOperation'), '0 3c 100');
  assert.equal(timeline.isLive, false);
});

test('each notch of the slider leads to a position that has it', async () => {
  for (const [ask, lastNotch] of /** @type {const} */ ([
    [kernel, 16],
    [noKernel, 8]
  ])) {
    const timeline = new Timeline(recordingOf(12, 3), ask);
    await timeline.connect();
    assert.equal(timeline.lastNotch, lastNotch);
    for (let notch = 0; notch <= lastNotch; notch++) {
      assert.equal(timeline.notchOf(await timeline.atNotch(notch)), notch);
    }
    assert.deepEqual(timeline.ticks, [5, lastNotch]);
  }
});

test('a lane that is done waits for the others', () => {
  const step = { ...stepOf(3), lanes: [stepOf(1).lanes[0], stepOf(3).lanes[0]] };
  assert.deepEqual(
    stagesAt({ step, stage: 2 }).map(stage => stage.sentence),
    ['1', '3c']
  );
});
