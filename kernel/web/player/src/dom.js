// Components and hooks as React has them, cut down to what the player uses. Every output carries the whole
// script, and even Preact would be more than a quarter of it.

/** @typedef {Record<string, any>} Props */
/** @typedef {string | ((props: any) => unknown)} Type */
/** @typedef {{ type: Type, props: Props }} Description What JSX gives. */
/**
 * @typedef {object} Instance A description that is on show.
 * @property {Type} type
 * @property {Props} props
 * @property {unknown} key
 * @property {Instance} [parent]
 * @property {Instance[]} children
 * @property {Node} [node] A component has none.
 * @property {any[]} hooks
 * @property {boolean} [isStale]
 */

const TEXT = '#text';
const SVG = 'http://www.w3.org/2000/svg';

/** @type {Instance} */
let rendering;
let hookIndex = 0;
/** @type {(() => void)[]} */
const effects = [];

/**
 * @param {Type} type
 * @param {Props | null} props
 * @param {unknown[]} children
 * @returns {Description}
 */
export const h = (type, props, ...children) => ({ type, props: { ...props, children } });

/** @param {{ children?: unknown }} props */
export const Fragment = props => props.children;

/**
 * Gives a function that makes the container show a description.
 * @param {Node} node
 */
export function createRoot(node) {
  /** @type {Instance} */
  const root = { type: Fragment, props: {}, key: 0, children: [], node, hooks: [] };
  return (/** @type {Description} */ content) => {
    root.props = { children: content };
    commit(root);
  };
}

/** @param {Instance} instance */
function commit(instance) {
  update(instance, instance.props);
  placeChildren(hostOf(instance));
  for (const effect of effects.splice(0)) {
    effect();
  }
}

/** @type {(instance: Instance) => Instance} */
const hostOf = instance => (instance.node ? instance : hostOf(/** @type {Instance} */ (instance.parent)));

/** @type {(instance: Instance) => Node[]} */
const nodesIn = instance => instance.children.flatMap(child => child.node ?? nodesIn(child));

/**
 * @param {Instance} instance
 * @param {Props} props
 */
function update(instance, props) {
  const { type, node } = instance;
  if (typeof type === 'function') {
    [rendering, hookIndex] = [instance, 0];
    Object.assign(instance, { props, isStale: false });
    const earlier = effects.length;
    const content = type(props);
    const own = effects.splice(earlier);
    updateChildren(instance, content);
    effects.push(...own); // a child's effects come before its parent's
  } else if (node instanceof Element) {
    setAttributes(node, instance.props, props);
    updateChildren(instance, props.children);
    placeChildren(instance);
  } else if (node && props.text !== instance.props.text) {
    node.textContent = props.text;
  }
  instance.props = props;
}

/**
 * A child is kept if one of the same type had its key, or else its index.
 * @param {Instance} parent
 * @param {unknown} content
 */
function updateChildren(parent, content) {
  const spare = new Map(parent.children.map(child => [child.key, child]));
  const dropped = new Set(parent.children);
  parent.children = [content].flat().flatMap((/** @type {any} */ item, index) => {
    if (!item && item !== 0) {
      return [];
    }
    const { type, props } = Array.isArray(item) ? h(Fragment, {}, ...item) : describe(item);
    const key = props.key === undefined ? index : String(props.key);
    const old = spare.get(key);
    const child = old && old.type === type && dropped.delete(old) ? old : create(type, key, parent);
    update(child, props);
    return child;
  });
  dropped.forEach(drop);
}

/** @type {(item: Description | string | number) => Description} */
const describe = item => (typeof item === 'object' ? item : { type: TEXT, props: { text: item } });

/**
 * @param {Type} type
 * @param {unknown} key
 * @param {Instance} parent
 */
function create(type, key, parent) {
  /** @type {Instance} */
  const instance = { type, props: {}, key, parent, children: [], hooks: [] };
  if (type === TEXT) {
    instance.node = new Text();
  } else if (typeof type === 'string') {
    const isSvg = type === 'svg' || hostOf(parent).node instanceof SVGElement;
    instance.node = isSvg ? document.createElementNS(SVG, type) : document.createElement(type);
  }
  return instance;
}

/** @param {Instance} instance */
function drop(instance) {
  instance.isStale = false;
  for (const hook of instance.hooks) {
    hook.cleanUp?.();
  }
  instance.node?.parentNode?.removeChild(instance.node);
  instance.children.forEach(drop);
}

/**
 * A node that is in its place is left alone, and so keeps its focus and its animation.
 * @param {Instance} host
 */
function placeChildren(host) {
  /** @type {Node | null | undefined} */
  let next = host.node?.firstChild;
  for (const node of nodesIn(host)) {
    if (node === next) {
      next = node.nextSibling;
    } else {
      host.node?.insertBefore(node, next ?? null);
    }
  }
}

/**
 * @param {Element} element
 * @param {Props} old
 * @param {Props} props
 */
function setAttributes(element, old, props) {
  for (const name in { ...old, ...props }) {
    const value = props[name];
    if (name === 'ref') {
      value.current = element;
    } else if (name === 'value' || name.startsWith('on')) {
      Object.assign(element, { [name.toLowerCase()]: value });
    } else if (value === undefined) {
      element.removeAttribute(name);
    } else if (value !== old[name] && name !== 'children' && name !== 'key') {
      element.setAttribute(name, value);
    }
  }
}

/**
 * An object that lasts as long as the component that is being rendered.
 * @template {object} T
 * @param {T} initial
 * @returns {T}
 */
export function useMemory(initial) {
  rendering.hooks[hookIndex] ??= initial;
  return rendering.hooks[hookIndex++];
}

/** The element that is given this as its `ref`, from the first effect on. */
export const useRef = () => useMemory(/** @type {{ current: HTMLElement }} */ ({}));

/**
 * @template T
 * @param {T} initial
 * @returns {[T, (value: T) => void]}
 */
export function useState(initial) {
  const instance = rendering;
  const state = useMemory({ value: initial });
  const set = (/** @type {T} */ value) => {
    instance.isStale ||= value !== state.value;
    state.value = value;
    queueMicrotask(() => instance.isStale && commit(instance));
  };
  return [state.value, set];
}

/**
 * @template T
 * @param {() => T} compute
 * @param {unknown[]} [inputs] With none, it is computed every time.
 * @returns {T}
 */
export function useMemo(compute, inputs) {
  const memo = useMemory(/** @type {{ value: T, inputs?: unknown[] }} */ ({}));
  if (!memo.inputs || inputs?.some((input, index) => input !== memo.inputs?.[index])) {
    Object.assign(memo, { value: compute(), inputs });
  }
  return memo.value;
}

/**
 * Runs once the elements are in place, before they are painted.
 * @param {() => any} effect It may give a function that undoes it.
 * @param {unknown[]} [inputs]
 */
export function useEffect(effect, inputs) {
  const hook = useMemory(/** @type {{ cleanUp?: () => void }} */ ({}));
  const run = () => {
    hook.cleanUp?.();
    hook.cleanUp = effect();
  };
  useMemo(() => effects.push(run), inputs);
}

/**
 * The props of the nearest component of this type around the one that is being rendered.
 * @template T
 * @param {(props: T) => unknown} type
 * @returns {T}
 */
export function useAncestor(type) {
  let instance = rendering;
  while (instance.type !== type && instance.parent) {
    instance = instance.parent;
  }
  return /** @type {T} */ (instance.props);
}
