/** @import { Playback } from './playback.js' */

/** @type {Record<string, 'forward' | 'back' | 'nextOperation' | 'previousOperation' | 'restart' | 'toEnd' | 'toggle'>} */
const COMMANDS = {
  ArrowRight: 'forward',
  PageDown: 'forward',
  ArrowLeft: 'back',
  PageUp: 'back',
  'Shift+ArrowRight': 'nextOperation',
  'Shift+PageDown': 'nextOperation',
  'Shift+ArrowLeft': 'previousOperation',
  'Shift+PageUp': 'previousOperation',
  Home: 'restart',
  End: 'toEnd',
  ' ': 'toggle'
};

/**
 * Acts on a key that was pressed or released inside the player, and keeps it from the page.
 * @param {KeyboardEvent} event
 * @param {Playback} playback
 */
export function handleKey(event, playback) {
  const target = event.composedPath()[0];
  const field = target instanceof HTMLInputElement ? target : null;
  const isTyping = Boolean(field && field.type !== 'range');
  const hasModifier = event.ctrlKey || event.altKey || event.metaKey;
  // Text that is being written keeps its caret's keys. A clicker still works there.
  const isEditing = field?.type === 'text' && field.value !== '' && !event.key.startsWith('Page');
  const command =
    hasModifier || isEditing ? null : COMMANDS[event.shiftKey ? `Shift+${event.key}` : event.key];
  const isEnter = event.key === 'Enter' && !event.shiftKey && !hasModifier;
  const isSliding = field?.type === 'range' && event.key.startsWith('Arrow');
  if (command || isEnter || isSliding || (isTyping && event.key !== 'Escape')) {
    event.stopImmediatePropagation();
  }
  if (command) {
    event.preventDefault();
  }
  if (event.type !== 'keydown') {
    return;
  }
  if (command) {
    void playback[command]();
  } else if (isEnter && target instanceof SVGElement) {
    target.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  }
}
