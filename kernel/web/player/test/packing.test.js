import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unpack } from '../src/packing.js';

test('parts are put together, and shared', () => {
  const whole = unpack({ version: 1, parts: ['a', null, { text: 0 }, [2, 1, 2]] });
  assert.deepEqual(whole, [{ text: 'a' }, null, { text: 'a' }]);
  assert.equal(whole[0], whole[2]);
});

test('another version is refused', () => {
  assert.throws(() => unpack({ version: 2, parts: [0] }), /version 2/);
});
