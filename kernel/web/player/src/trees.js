// Lays a forest out in a box. Lengths are in node heights until `arrange` turns them into pixels.

/** @typedef {{ key: string, father?: string, width: number }} Item */
/** @typedef {{ key: string, x: number, depth: number }} Seat */
/** @typedef {{ seats: Seat[], left: number[], right: number[] }} Subtree Its edges are given row by row. */
/** @typedef {{ seats: Seat[], width: number, height: number }} Tree */
/** @typedef {{ width: number, height: number }} Size */
/** @typedef {Size & { readable: number }} Box `readable` is the height of a node that is large enough. */

const GAP = 0.16;
const SLANTED_GAP = 0.34; // an arrow has to fit in it
const TREE_GAP = 0.2;
const SHELF_GAP = 0.45;
const LEAST_ROW = 1.36;
const USUAL_ROW = 1.6;
const MOST_ROW = 2.1;
const MOST_STRETCH = 1.7;
/**
 * Trees that are too tall slant, so that a node reaches over several rows. Trees that are too many wrap onto
 * shelves. Either is chosen only if it makes the nodes much larger.
 */
const FORMS = [1, 2, 3, 5, 12].flatMap(rows => [false, true].map(wraps => ({ rows, wraps })));
const WORTH_WRAPPED = 0.72;
const WORTH_SLANTED = { chain: 0.85, bush: 0.4 };

/**
 * The roots, and each node's children. A cycle is opened at one of its nodes.
 * @param {Item[]} items
 */
function family(items) {
  const fathers = new Map(items.map(item => [item.key, item.father]));
  for (const { key } of items) {
    const passed = new Set();
    /** @type {string | undefined} */
    let above = key;
    while (above !== undefined && !passed.has(above)) {
      passed.add(above);
      above = fathers.get(above);
    }
    if (above !== undefined) {
      fathers.set(above, undefined);
    }
  }
  /** @type {Map<string | undefined, Item[]>} */
  const children = new Map(items.map(item => [item.key, []]));
  /** @type {Item[]} */
  const roots = [];
  for (const item of items) {
    (children.get(fathers.get(item.key)) ?? roots).push(item);
  }
  return { roots, children };
}

/**
 * Each subtree is pushed up against its elder siblings, as Reingold and Tilford do.
 * @param {Item} item
 * @param {Map<string | undefined, Item[]>} children
 * @param {number} rows
 * @returns {Subtree}
 */
function subtree(item, children, rows) {
  /** @type {Subtree} */
  const { seats, left, right } = { seats: [], left: [], right: [] };
  let last = 0;
  for (const child of children.get(item.key) ?? []) {
    const below = subtree(child, children, rows);
    last = Math.max(0, ...right.slice(0, below.left.length).map((edge, row) => edge + GAP - below.left[row]));
    seats.push(...below.seats.map(seat => ({ key: seat.key, x: seat.x + last, depth: seat.depth + 1 })));
    below.left.forEach((edge, row) => {
      left[row] ??= edge + last;
      right[row] = below.right[row] + last;
    });
  }
  const half = item.width / 2;
  const x = rows > 1 && seats.length ? Math.min(...left.slice(0, rows - 1)) - SLANTED_GAP - half : last / 2;
  left.unshift(x - half);
  right.unshift(x + half);
  for (let row = 1; row < rows; row++) {
    left[row] = x - half;
    right[row] ??= x + half;
  }
  return {
    seats: [{ key: item.key, x: 0, depth: 0 }, ...seats.map(seat => ({ ...seat, x: seat.x - x }))],
    left: left.map(edge => edge - x),
    right: right.map(edge => edge - x)
  };
}

/**
 * @param {Item[]} items
 * @param {number} rows
 * @returns {Tree[]}
 */
function treesOf(items, rows) {
  const { roots, children } = family(items);
  return roots.map(root => {
    const { seats, left, right } = subtree(root, children, rows);
    const edge = Math.min(...left) - TREE_GAP / 2;
    return {
      seats: seats.map(seat => ({ ...seat, x: seat.x - edge })),
      width: Math.max(...right) + TREE_GAP / 2 - edge,
      height: Math.max(...seats.map(seat => seat.depth))
    };
  });
}

/**
 * @param {Tree[]} trees
 * @param {number} room
 */
function shelve(trees, room) {
  /** @type {({ trees: Tree[] } & Size)[]} */
  const shelves = [];
  for (const tree of trees) {
    let shelf = shelves.at(-1);
    if (!shelf || shelf.width + tree.width > room) {
      shelf = { trees: [], width: 0, height: 0 };
      shelves.push(shelf);
    }
    shelf.trees.push(tree);
    shelf.width += tree.width;
    shelf.height = Math.max(shelf.height, tree.height);
  }
  return {
    shelves,
    width: Math.max(0, ...shelves.map(shelf => shelf.width)),
    levels: shelves.reduce((sum, shelf) => sum + shelf.height, 0),
    /** The height that is taken whatever the rows' distance. */
    fixed: shelves.length * (1 + SHELF_GAP) - SHELF_GAP
  };
}

/**
 * The form that suits this forest best, and the size of its nodes.
 * @param {Item[]} items
 * @param {Box} box
 * @param {number} largest
 */
export function choose(items, box, largest) {
  const enough = Math.min(largest, box.readable);
  let best = null;
  const fathers = items.flatMap(item => item.father ?? []);
  const chainShare = new Set(fathers).size / Math.max(1, fathers.length);
  const slanted = WORTH_SLANTED.bush + (WORTH_SLANTED.chain - WORTH_SLANTED.bush) * chainShare;
  for (const { rows, wraps } of FORMS) {
    const worth = (rows > 1 ? slanted - rows / 100 : 1) * (wraps ? WORTH_WRAPPED : 1);
    if (best && best.score >= enough * worth) {
      continue;
    }
    const trees = treesOf(items, rows);
    for (let size = largest; ; size *= 0.97) {
      // Arrows are shortened only to keep the nodes readable.
      const upright = size > box.readable ? USUAL_ROW : LEAST_ROW;
      const leastRow = rows > 1 ? 1.1 / rows : upright;
      const packing = shelve(trees, wraps ? box.width / size : Infinity);
      const height = packing.fixed + packing.levels * leastRow;
      if (size < 1 || (packing.width * size <= box.width && height * size <= box.height)) {
        const score = Math.min(size, enough) * worth;
        best = best && best.score >= score ? best : { score, size, leastRow, ...packing };
        break;
      }
    }
  }
  return /** @type {NonNullable<typeof best>} */ (best);
}

/**
 * Each node's centre, in pixels.
 * @param {Item[]} items
 * @param {Box} box
 * @param {number} largest The most that a node's height may be.
 * @param {number} tallest Room is left for this many levels, if they can have it.
 */
export function arrange(items, box, largest, tallest = 0) {
  const { size, shelves, width, levels, fixed, leastRow } = choose(items, box, largest);
  const spare = box.height / size - fixed;
  const usual = Math.max(USUAL_ROW, Math.min(MOST_ROW, spare / Math.max(1, tallest)));
  // The arrows of a wide, flat tree need a drop to fan out in.
  const fans = shelves.flatMap(shelf => shelf.trees.map(tree => tree.width / (1 + 3 * tree.height)));
  const row = Math.max(leastRow, Math.min(Math.max(usual, ...fans), spare / Math.max(1, levels)));
  const stretch = Math.min(MOST_STRETCH, box.width / size / width);
  /** @type {Map<string, { x: number, y: number }>} */
  const places = new Map();
  let top = 0.5 + Math.max(0, spare - row * Math.max(levels, tallest)) / 3;
  for (const shelf of shelves) {
    let left = (box.width / size / stretch - (shelves.length > 1 ? width : shelf.width)) / 2;
    for (const tree of shelf.trees) {
      for (const { key, x, depth } of tree.seats) {
        places.set(key, { x: (left + x) * stretch * size, y: (top + depth * row) * size });
      }
      left += tree.width;
    }
    top += shelf.height * row + 1 + SHELF_GAP;
  }
  return { size, places };
}

/**
 * Where the dots of an outline stand: leaves side by side, and each father over the middle of its own.
 * @param {number[]} depths
 */
export function arrangeOutline(depths) {
  /** @type {number[]} */
  const path = [];
  let columns = 0;
  let tree = -1;
  const dots = depths.map((depth, index) => {
    tree += depth ? 0 : 1;
    path[depth] = index;
    const first = columns;
    columns += depths[index + 1] > depth ? 0 : 1;
    return { depth, tree, father: depth ? path[depth - 1] : index, first, end: columns };
  });
  for (const dot of [...dots].reverse()) {
    dots[dot.father].end = Math.max(dots[dot.father].end, dot.end);
  }
  return { columns, dots: dots.map(({ first, end, ...dot }) => ({ ...dot, x: (first + end) / 2 })) };
}
