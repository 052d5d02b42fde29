import { findClaim } from '@x/proofs/airdrop';
import { drawPath } from './drawing.js';

/** @typedef {{ state: 'waiting' | 'valid' | 'invalid' | 'missing' | 'error', says: string, shows?: Node[] }} Answer */

const ADDRESS = /^(?:0x)?([0-9a-f]{40})$/i;

const input = /** @type {HTMLInputElement} */ (document.querySelector('#address'));
const verdict = /** @type {HTMLElement} */ (document.querySelector('#verdict'));
const section = /** @type {HTMLElement} */ (document.querySelector('#claim'));

/**
 * A string becomes a text node, so nothing from the list is ever read as HTML.
 * @param {string} name
 * @param {(Node | string)[]} children
 * @returns {HTMLElement}
 */
function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/**
 * @param {bigint} amount
 * @param {number} [decimals]
 * @returns {string}
 */
function describeAmount(amount, decimals) {
  if (decimals === undefined || amount < 0n) return `${amount.toLocaleString('en-US')} base units`;
  const unit = 10n ** BigInt(decimals);
  const fraction = `.${`${amount % unit}`.padStart(decimals, '0')}`.replace(/\.?0*$/, '');
  return `${(amount / unit).toLocaleString('en-US')}${fraction} tokens`;
}

/**
 * @param {import('@x/proofs').Head} head
 * @param {import('@x/proofs').Claim} claim
 * @returns {Node[]}
 */
function describeClaim(head, claim) {
  const { address, amount, row, proof } = claim;
  const amountAt = /\bu?int\d+(,|$)/.test(`${head.types}`) ? row.lastIndexOf(`${amount}`) : -1;
  const others = row.filter((cell, at) => cell !== address && at !== amountAt);
  const facts = [
    ['Address', address],
    ...(amountAt < 0 ? [] : [['In base units, for the contract', `${amount}`]]),
    ...others.map((value) => ['Listed with', typeof value === 'string' ? value : JSON.stringify(value)]),
    ['Root', `${head.bytes32}`],
  ];
  const caption = 'Each dashed hash comes from the proof. Your browser has computed the others.';
  const title = amountAt < 0 ? 'On the list' : describeAmount(amount, head.decimals);
  return [
    // On a narrow screen, a long number breaks between its groups of digits.
    element('h2', ...title.split(/(?<=,)/).flatMap((group) => [group, element('wbr')])),
    element('dl', ...facts.flatMap(([name, value]) => [element('dt', name), element('dd', value)])),
    element('figure', element('figcaption', caption), drawPath(claim)),
    element('details', element('summary', 'The proof, for the contract'), element('pre', JSON.stringify(proof))),
  ];
}

/**
 * @param {string} address
 * @returns {Promise<Answer>}
 */
async function lookUp(address) {
  const response = await fetch('head.json', { cache: 'no-cache' });
  if (!response.ok) throw new Error(`head.json could not be loaded (status ${response.status}).`);
  const head = await response.json();
  const claim = await findClaim('claims', head, address);
  if (!claim) return { state: 'missing', says: 'The server has no claim for this address.' };
  const says = '✓ Checked in your browser: the proof leads to the root.';
  return { state: 'valid', says, shows: describeClaim(head, claim) };
}

/**
 * @param {Answer} answer
 * @returns {void}
 */
function show({ state, says, shows = [] }) {
  verdict.dataset.state = state;
  verdict.textContent = says;
  section.replaceChildren(...shows);
}

let asked = 0;

/** @returns {Promise<void>} */
async function answer() {
  const turn = ++asked;
  show({ state: 'waiting', says: 'Looking…' });
  /** @type {Answer} */
  const found = await lookUp(input.value.trim()).catch((error) => ({
    state: error.code === 'wrong-root' ? 'invalid' : 'error',
    says: `The claim could not be checked. ${error.message}`,
  }));
  // A slow answer must not replace that to a later question.
  if (turn === asked) show(found);
}

input.form?.addEventListener('submit', (event) => {
  event.preventDefault();
  answer();
});
input.addEventListener('input', () => {
  if (ADDRESS.test(input.value.trim())) return answer();
  asked++;
  show({ state: 'waiting', says: '' });
});
