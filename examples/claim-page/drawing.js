// A proof as a path: the computed nodes down the middle, and the proof's siblings joining from the side.
import { fromHex, keccak256, toHex } from '@x/hash';

const WIDTH = 340;
const [BOX_WIDTH, BOX_HEIGHT] = [100, 24];
const [STEP, MARGIN, SIDE] = [46, 36, 118];

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
function shape(name, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {string} kind
 * @param {string} hash
 * @param {number} x
 * @param {number} y
 * @returns {SVGElement}
 */
function box(kind, hash, x, y) {
  return shape(
    'g',
    { class: kind },
    shape('title', {}, hash),
    shape('rect', { x: x - BOX_WIDTH / 2, y: y - BOX_HEIGHT / 2, width: BOX_WIDTH, height: BOX_HEIGHT, rx: 5 }),
    shape('text', { x, y }, `${hash.slice(0, 10)}…`),
  );
}

/**
 * @param {import('@x/proofs').Claim} claim
 * @returns {SVGElement}
 */
export function drawPath({ leaf, proof }) {
  /** @type {string[]} */
  const nodes = [leaf];
  for (const [at, sibling] of proof.entries()) {
    const pair = [nodes[at], sibling].sort().map((node) => node.slice(2));
    nodes.push(`0x${toHex(keccak256.digest(fromHex(pair.join(''))))}`);
  }
  const [middle, bottom] = [WIDTH / 2, MARGIN + STEP * proof.length];
  const siblings = proof.flatMap((sibling, at) => {
    // The lesser of a pair is hashed first, and so stands on the left.
    const [x, y] = [sibling < nodes[at] ? middle - SIDE : middle + SIDE, MARGIN + STEP * at];
    const edge = `M${x} ${y + BOX_HEIGHT / 2}L${middle} ${y + STEP - BOX_HEIGHT / 2}`;
    return [shape('path', { d: edge }), box('sibling', sibling, x, y)];
  });
  return shape(
    'svg',
    { viewBox: `0 0 ${WIDTH} ${bottom + MARGIN}`, role: 'img', 'aria-label': 'The path from your leaf to the root' },
    shape('path', { d: `M${middle} ${MARGIN}V${bottom}` }),
    ...siblings,
    ...nodes.map((hash, at) => box('node', hash, middle, MARGIN + STEP * at)),
    shape('text', { class: 'label', x: middle, y: MARGIN - BOX_HEIGHT }, 'your leaf'),
    shape('text', { class: 'label', x: middle, y: bottom + BOX_HEIGHT }, 'the root'),
  );
}
