import assert from 'node:assert/strict';
import { test } from 'node:test';
import { arrange, arrangeOutline } from '../src/trees.js';

/** The room for a forest in JupyterLab, at 1280×720 and 150%. */
const BOX = { width: 410, height: 185, readable: 22 };

/** @param {(number | undefined)[]} fathers */
const forest = (fathers, width = 1) =>
  fathers.map((father, key) => ({ key: String(key), father: father?.toString(), width }));

/** @param {number} length */
const numbers = length => [...Array(length).keys()];

test('nodes stay in the box, apart, and below their fathers', () => {
  let seed = 1;
  const random = (/** @type {number} */ below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  for (let round = 0; round < 150; round++) {
    const reach = 1 + random(10);
    const fathers = numbers(1 + random(48)).map(key =>
      key && random(8) ? key - 1 - random(Math.min(key, reach)) : undefined
    );
    const items = forest(fathers).map(item => ({ ...item, width: round % 3 ? 1 : 1 + random(3) }));
    const { size, places } = arrange(items, BOX, 40, random(6));
    const nodes = items.map(item => ({ ...item, x: 0, y: 0, ...places.get(item.key) }));
    for (const node of nodes) {
      const half = (node.width * size) / 2 - 0.01;
      assert.ok(node.x >= half && node.x <= BOX.width - half, `round ${round}`);
      assert.ok(node.y >= size / 2 - 0.01 && node.y <= BOX.height - size / 2 + 0.01, `round ${round}`);
      assert.ok(node.father === undefined || nodes[Number(node.father)].y < node.y);
      for (const other of nodes.filter(other => other !== node)) {
        const isBeside = Math.abs(node.x - other.x) >= ((node.width + other.width) * size) / 2;
        assert.ok(isBeside || Math.abs(node.y - other.y) >= size, `round ${round}`);
      }
    }
  }
});

test('lone nodes stand in one row, in their order', () => {
  const places = [...arrange(forest(Array(16).fill(undefined)), BOX, 40).places.values()];
  assert.equal(new Set(places.map(place => place.y)).size, 1);
  assert.ok(places.every((place, index) => !index || place.x > places[index - 1].x));
});

test('a father stands over the middle of its children', () => {
  const { places } = arrange(forest([undefined, 0, 0, 0]), BOX, 40);
  assert.equal(places.get('0')?.x, places.get('2')?.x);
});

test('a long chain and many lone nodes can still be read', () => {
  assert.ok(arrange(forest([undefined, ...numbers(19)]), BOX, 40).size > 14);
  assert.ok(arrange(forest(Array(48).fill(undefined)), BOX, 40).size > 24);
});

test('cycles, strangers and nothing at all are laid out too', () => {
  assert.equal(arrange(forest([2, 0, 1, 1, 99]), BOX, 40).places.size, 5);
  assert.equal(arrange([], BOX, 40).places.size, 0);
  assert.equal(arrange(forest([undefined, 0]), { width: -5, height: -5, readable: 22 }, 40).places.size, 2);
});

test('an outline has a column for each leaf', () => {
  const { columns, dots } = arrangeOutline([0, 1, 2, 2, 1, 0]);
  assert.equal(columns, 4);
  assert.deepEqual(
    dots.map(dot => dot.x),
    [1.5, 1, 0.5, 1.5, 2.5, 3.5]
  );
  assert.deepEqual(
    dots.map(dot => dot.father),
    [0, 0, 1, 1, 0, 5]
  );
  assert.deepEqual(
    dots.map(dot => dot.tree),
    [0, 0, 0, 0, 0, 1]
  );
});
