// The shapes that are drawn. Each fills whatever room it is given.

import { PlotView, ProfileView } from './charts.jsx';
import { useRef } from './dom.js';
import { describeForest, ForestView } from './forest.jsx';
import { useScene, useSize } from './hooks.js';
import { colourOf, NodeView, pill, widthOf } from './nodes.jsx';
import { classes, figures, Region } from './text.jsx';
import { arrangeOutline } from './trees.js';

/** @import { Figure, Graph, Lattice, Outline } from './format.js' */

/** @typedef {{ width: number, height: number, em: number }} Canvas */

/** @param {{ shape: Figure }} props */
export function FigureView({ shape }) {
  const ref = useRef();
  const canvas = useSize(ref);
  const { pick } = useScene();
  return (
    <div class={`figure ${shape.type.toLowerCase()}`}>
      <div ref={ref} class="canvas">
        <svg role={pick ? 'group' : 'img'} aria-label={`${shape.title || 'picture'}: ${describe(shape)}.`}>
          {canvas.width > 0 && <Drawing shape={shape} canvas={canvas} />}
        </svg>
      </div>
      {shape.caption && (
        <Region name="words caption" fits="sentence">
          {shape.caption}
        </Region>
      )}
    </div>
  );
}

/** @param {Figure} shape */
function describe(shape) {
  switch (shape.type) {
    case 'Forest':
      return describeForest(shape) || 'empty';
    case 'Outline':
      return `${figures(shape.depths.length)} nodes in ${figures(shape.groups.length)} trees`;
    case 'Profile':
      return `nodes at each depth, from the roots down: ${shape.counts.join(', ')}`;
    case 'Graph':
      return `${shape.nodes.length} nodes and ${shape.edges.length} edges`;
    case 'Lattice':
      return `${figures(shape.groups.length)} nodes in rows of ${shape.width}`;
    default:
      return `${shape.y_label} against ${shape.x_label}, for ${shape.lines.map(([name]) => name).join(', ')}`;
  }
}

/** @param {{ shape: Figure, canvas: Canvas }} props */
function Drawing({ shape, canvas }) {
  switch (shape.type) {
    case 'Forest':
      return <ForestView shape={shape} canvas={canvas} />;
    case 'Outline':
      return <OutlineView shape={shape} canvas={canvas} />;
    case 'Profile':
      return <ProfileView shape={shape} canvas={canvas} />;
    case 'Graph':
      return <GraphView shape={shape} canvas={canvas} />;
    case 'Lattice':
      return <LatticeView shape={shape} canvas={canvas} />;
    default:
      return <PlotView shape={shape} canvas={canvas} />;
  }
}

/**
 * One path for each colour, since there may be thousands of marks.
 * @param {[number | null, string][]} marks Each one's group and path.
 */
function byColour(marks) {
  /** @type {Map<string | undefined, string>} */
  const paths = new Map();
  for (const [group, path] of marks) {
    paths.set(colourOf(group), (paths.get(colourOf(group)) ?? '') + path);
  }
  return [...paths];
}

/** @param {{ shape: Outline, canvas: Canvas }} props */
function OutlineView({ shape, canvas: { width, height, em } }) {
  const { columns, dots } = arrangeOutline(shape.depths);
  const levels = shape.depths.reduce((most, depth) => Math.max(most, depth), Math.max(1, shape.height));
  const [across, down] = [(width - em) / columns, Math.min(2 * em, (height - em) / levels)];
  const points = dots.map(({ x, depth }) => `${em / 2 + x * across},${em / 2 + depth * down}`);
  /** @param {number} index */
  const upward = index => `M${points[index]}L${points[dots[index].father]}`;
  const size = Math.max(2.5, Math.min(em * 0.6, across, down));
  return (
    <>
      <path class="twigs" d={dots.map((_, index) => upward(index)).join('')} />
      {byColour(dots.map((dot, index) => [shape.groups[dot.tree], `M${points[index]}h0`])).map(
        ([colour, d]) => (
          <>
            <path class="twigs" d={d} style={`stroke-width:${size + 1}px`} />
            <path d={d} stroke={colour} stroke-width={size} />
          </>
        )
      )}
      <path class="route" d={shape.visited?.map(upward).join('')} />
    </>
  );
}

/** @param {{ shape: Graph, canvas: Canvas }} props */
function GraphView({ shape: { nodes, places, edges }, canvas: { width, height, em } }) {
  const widest = Math.max(1, ...nodes.map(widthOf));
  const size = Math.min(2 * em, 0.37 * Math.sqrt((width * height) / (nodes.length * widest || 1)));
  const [left, top] = [size * (widest / 2 + 0.2), size * 0.7];
  const at = new Map(
    nodes.map((node, index) => {
      const [x, y] = places[index].map(value => value / 1000);
      return [
        node.key,
        [left + x * (width - 2 * left), top + y * (height - 2 * top), widthOf(node) * size, size]
      ];
    })
  );
  const lines = edges.map(edge => ({ ...edge, ends: edge.ends.map(key => at.get(key) ?? [0, 0]) }));
  return (
    <>
      {lines.map(({ ends: [from, to], look, present }) => (
        <path class={classes(`edge ${look}`, { present })} d={`M${from.slice(0, 2)}L${to.slice(0, 2)}`} />
      ))}
      {lines.map(({ ends: [from, to], label, present }) => (
        <text
          class={classes('weight', { present })}
          x={(from[0] + to[0]) / 2}
          y={(from[1] + to[1]) / 2}
          dy="0.35em"
        >
          {label}
        </text>
      ))}
      {nodes.map(node => (
        <g key={node.key}>
          <NodeView node={node} place={at.get(node.key) ?? []} />
          {node.present && <rect class="marker" {...pill(at.get(node.key) ?? [], size * 0.14)} />}
        </g>
      ))}
    </>
  );
}

/** @param {{ shape: Lattice, canvas: Canvas }} props */
function LatticeView({ shape, canvas }) {
  const { pick, picked } = useScene();
  const { width, groups, links, path = [], present = [] } = shape;
  const rows = Math.ceil(groups.length / width);
  const side = Math.min(canvas.width / width, canvas.height / rows, 3 * canvas.em);
  const [left, top] = [(canvas.width - side * width) / 2, (canvas.height - side * rows) / 2];
  /** @param {number} node */
  const centre = node => [
    left + ((node % width) + 0.5) * side,
    top + (Math.floor(node / width) + 0.5) * side
  ];
  const bonds = [...links].map((digit, node) => {
    const right = Number(digit) & 1 ? `M${centre(node)}h${side}` : '';
    return right + (Number(digit) & 2 ? `M${centre(node)}v${side}` : '');
  });
  // Nodes are numbered where the numbers can be read.
  const isRoomy = side > 1.3 * canvas.em;
  const size = side * 0.72;
  const ringed = picked ? [...present, Number(picked)] : present;
  const route = path.length > 0 && (
    <path
      class="route"
      d={`M${path.map(centre).join('L')}`}
      style={`stroke-width:${Math.max(2, side * 0.4)}px`}
    />
  );
  /** @param {MouseEvent} event */
  const click = ({ offsetX, offsetY }) =>
    pick?.(String(Math.floor((offsetY - top) / side) * width + Math.floor((offsetX - left) / side)));
  return (
    <>
      <path class="bonds" d={bonds.join('')} style={`stroke-width:${Math.max(1, side * 0.14)}px`} />
      {isRoomy && route}
      {isRoomy ? (
        groups.map((group, node) => (
          <NodeView
            node={{ key: String(node), label: String(node), group: group ?? undefined }}
            place={[...centre(node), size, size]}
          />
        ))
      ) : (
        <>
          {byColour(groups.map((group, node) => [group, `M${centre(node)}h0`])).map(([colour, d]) => (
            <path d={d} stroke={colour} stroke-width={size} />
          ))}
          {route}
          {pick && (
            // biome-ignore lint/a11y/noStaticElementInteractions: the same nodes can be typed
            <rect x={left} y={top} width={side * width} height={side * rows} opacity="0" onClick={click} />
          )}
        </>
      )}
      {ringed.map(node => (
        <rect class="marker" {...pill([...centre(node), size, size], Math.max(2, side * 0.1))} />
      ))}
    </>
  );
}
