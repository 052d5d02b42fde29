import { checksummed, hasWrongChecksum } from '@x/ethereum/abi';
import { checkClaim } from './check.js';
import { drawPath } from './drawing.js';
import { fetchJson, findClaim } from './shards.js';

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
 * @param {import('./check.js').Head} head
 * @param {string} address
 * @param {import('./check.js').Proved} proved
 * @returns {Node[]}
 */
function describeClaim(head, address, proved) {
  const { amount, others, steps } = proved;
  const facts = [
    ['Address', checksummed(address)],
    ...others.map((value) => ['Listed with', typeof value === 'string' ? value : JSON.stringify(value)]),
    ['Root', head.bytes32],
  ];
  const caption = 'Each dashed hash comes from the proof. Your browser has computed the others.';
  const proof = JSON.stringify(steps.map(({ sibling }) => sibling));
  const title = amount === undefined ? 'On the list' : describeAmount(amount, head.decimals);
  return [
    // On a narrow screen, a long number breaks between its groups of digits.
    element('h2', ...title.split(/(?<=,)/).flatMap((group) => [group, element('wbr')])),
    element('dl', ...facts.flatMap(([name, value]) => [element('dt', name), element('dd', value)])),
    element('figure', element('figcaption', caption), drawPath(proved)),
    element('details', element('summary', 'The proof, for the contract'), element('pre', proof)),
  ];
}

/**
 * @param {string} typed
 * @returns {Promise<Answer>}
 */
async function lookUp(typed) {
  const digits = ADDRESS.exec(typed)?.[1];
  if (!digits) return { state: 'error', says: 'An address is 0x and 40 hex digits.' };
  if (hasWrongChecksum(`0x${digits}`))
    return { state: 'error', says: 'This address has a typo: its checksum is wrong.' };
  const address = `0x${digits.toLowerCase()}`;
  const [head, claim] = await Promise.all([
    /** @type {Promise<import('./check.js').Head>} */ (fetchJson('head.json')),
    findClaim('claims', address),
  ]);
  if (!claim) return { state: 'missing', says: 'There is no claim for this address.' };
  const proved = checkClaim(head, address, claim);
  if (!proved) return { state: 'invalid', says: 'The server sent a claim whose proof does not hold.' };
  const says = '✓ Checked in your browser: the proof leads to the root.';
  return { state: 'valid', says, shows: describeClaim(head, address, proved) };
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
    state: 'error',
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
