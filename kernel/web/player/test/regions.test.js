import assert from 'node:assert/strict';
import { test } from 'node:test';
import { itemsGone, regionsOf, splitSentences } from '../src/regions.js';

/** @import { Group, Listing, Queue } from '../src/format.js' */

test('a queue goes aside only for an algorithm, and a titled group stays whole', () => {
  /** @type {Queue} */
  const queue = { type: 'Queue', title: 'q', items: [], length: 0, ends: ['front', 'back'] };
  /** @type {Listing} */
  const listing = { type: 'Listing', title: 'find', lines: [] };
  /** @type {Group} */
  const call = { type: 'Group', title: 'inside f', shapes: [queue, listing] };
  assert.deepEqual(regionsOf([queue, call]).rows, [queue, call]);
  const { rows, queues, listings } = regionsOf([{ ...call, title: '' }]);
  assert.deepEqual([rows, queues, listings], [[], [queue], [listing]]);
});

test('lanes share the beginning of their sentences', () => {
  assert.deepEqual(splitSentences(['f(1): up.', 'f(1): done.']), { common: 'f(1)', rests: ['up.', 'done.'] });
  assert.deepEqual(splitSentences(['f(1): up.', 'f(1): up.']), { common: 'f(1): up.', rests: ['', ''] });
  assert.deepEqual(splitSentences(['f(1): up.', 'f(2): up.']), {
    common: '',
    rests: ['f(1): up.', 'f(2): up.']
  });
  assert.deepEqual(splitSentences(['1 came.', '2 came.']), { common: '', rests: ['1 came.', '2 came.'] });
});

test('items leave a queue at the front', () => {
  assert.equal(itemsGone([...'123'], [...'1234']), 0);
  assert.equal(itemsGone([...'123'], [...'231']), 1);
  assert.equal(itemsGone([...'112'], [...'12']), 1);
  assert.equal(itemsGone([...'123'], []), 3);
});
