import { useMemo } from './dom.js';
import { useGlide, useScene } from './hooks.js';
import { Arrow, NodeView, pill, widthOf } from './nodes.jsx';
import { classes } from './text.jsx';
import { arrange, choose } from './trees.js';

/** @import { Forest, Node } from './format.js' */
/** @import { Canvas } from './figures.jsx' */

const LARGEST = 2.5; // a node's height, in em
const READABLE = 1.4;
const LEAST_SHARED = 1.25; // one crowded stage doesn't make all the others smaller than this
const MARGIN = 0.45;
const MOST_DESCRIBED = 24;

/** @param {Node} node */
function fatherOf({ key, fathers }) {
  const father = fathers?.at(-1);
  return father === key ? undefined : father;
}

/** @param {Forest} forest */
const itemsOf = forest =>
  forest.nodes.map(node => ({ key: node.key, father: fatherOf(node), width: widthOf(node) }));

/** @param {Forest} forest */
export function describeForest({ nodes, holding }) {
  const labels = new Map(nodes.map(node => [node.key, node.label]));
  const facts = nodes.slice(0, MOST_DESCRIBED).map(node => {
    const father = labels.get(fatherOf(node) ?? '');
    const relation = father === undefined ? 'a root' : `${holding ? 'held by' : 'under'} ${father}`;
    return `${node.label} is ${relation}${node.changed ? ' (changed)' : ''}`;
  });
  return facts.join('; ') + (nodes.length > MOST_DESCRIBED ? '; and more' : '');
}

/**
 * Where everything is to stand: each node, the head of its arrow, and the marker.
 * @param {Forest} forest
 * @param {Canvas} canvas
 */
function useTargets(forest, canvas) {
  const { forests } = useScene();
  const margin = MARGIN * canvas.em;
  const scale = useMemo(() => {
    const box = {
      width: canvas.width - 2 * margin,
      height: canvas.height - 2 * margin,
      readable: READABLE * canvas.em
    };
    const largest = (forest.holding ? READABLE : LARGEST) * canvas.em; // holders are only a map of what is below
    const choices = forests.map(sample => choose(itemsOf(sample), box, largest));
    const size = Math.min(largest, ...choices.map(choice => choice.size));
    const tallest = Math.max(0, ...choices.flatMap(choice => choice.shelves.map(shelf => shelf.height)));
    return { box, size: Math.max(size, LEAST_SHARED * canvas.em), tallest };
  }, [forests, forest.holding, canvas, margin]);
  return useMemo(() => {
    const items = itemsOf(forest);
    const { size, places } = arrange(items, scale.box, scale.size, scale.tallest);
    /** @type {Map<string, number[]>} */
    const targets = new Map();
    for (const { key, width } of items) {
      const { x, y } = places.get(key) ?? { x: 0, y: 0 };
      targets.set(`node ${key}`, [x + margin, y + margin, width * size, size]);
    }
    /** @type {Map<string, string>} */
    const origins = new Map();
    for (const node of forest.nodes) {
      const father = `node ${fatherOf(node)}`;
      const head = fatherOf(node) !== undefined && targets.get(father);
      if (head) {
        targets.set(`head ${node.key}`, head);
        origins.set(`head ${node.key}`, father);
      }
      if (node.present) {
        targets.set('marker', targets.get(`node ${node.key}`) ?? []);
      }
    }
    return { targets, origins };
  }, [forest, scale, margin]);
}

/** @param {{ shape: Forest, canvas: Canvas }} props */
export function ForestView({ shape, canvas }) {
  const { targets, origins } = useTargets(shape, canvas);
  const shown = useGlide(targets, origins, canvas.width);
  const { nodes, holding } = shape;
  const visited = new Set(nodes.filter(node => node.visited).map(node => node.key));
  const marker = shown.get('marker');
  /** @param {string} key */
  const placeOf = key => shown.get(`node ${key}`) ?? [];

  /** @type {(node: Node, father: string, isNewest: boolean) => JSX.Element | null} */
  const link = (node, father, isNewest) => {
    const own = placeOf(node.key);
    const other = isNewest ? shown.get(`head ${node.key}`) : shown.get(`node ${father}`);
    const isDownhill =
      (targets.get(`node ${father}`)?.[1] ?? 0) > (targets.get(`node ${node.key}`)?.[1] ?? 0);
    const look = classes('arrow', {
      changed: isNewest && node.changed && !holding,
      visited: isNewest && visited.has(node.key) && visited.has(father),
      older: !isNewest && !holding
    });
    const [from, to] = holding ? [other, own] : [own, other];
    return from && to ? (
      <Arrow from={from} to={to} look={look} bend={isNewest && !isDownhill ? 0 : 1} />
    ) : null;
  };

  return (
    // Lines are as thick as suits the nodes.
    <g font-size={(shown.values().next().value?.[3] ?? 0) / 2}>
      {nodes.map(node => (
        <g key={`arrows ${node.key}`}>
          {node.fathers?.slice(0, -1).map(father => link(node, father, false))}
          {link(node, fatherOf(node) ?? node.key, true)}
          {node.fathers?.includes(node.key) && <Loop place={placeOf(node.key)} />}
        </g>
      ))}
      {nodes.map(node => (
        <NodeView key={node.key} node={node} place={placeOf(node.key)} />
      ))}
      {marker && <rect key="marker" class="marker" {...pill(marker, marker[3] * 0.22)} />}
    </g>
  );
}

/**
 * The arrow of a node that is its own father.
 * @param {{ place: number[] }} props
 */
function Loop({ place: [x, y, width, size] }) {
  return <circle class="loop" cx={x + width / 2 - size * 0.05} cy={y - size * 0.35} r={size * 0.26} />;
}
