// Tells headings from data, by their looks alone.

const NUMBER_OR_DATE = /^[-+(]?[$€£¥]?\.?\d[\d\s.,:/'TZ+-]*(e[-+]?\d+)?[%)$€£¥]?$/i;
/** Anywhere in a cell, so that an address with a stray character is a damaged value and no heading. */
const HEX = /[0o]x[0-9a-f]{2}|[0-9a-f]{16}/i;
const OTHER_DATA = /^(true|false|\[.*\])$/is;
/** As two conditions: in one, every `@` of a cell would be tried against all that follows it. */
const MAIL_ADDRESS = /^(?=\S+$).+@./s;

const USUAL_WORD =
  '(address|account|wallet|recipient|amount|balance|value|quantity|price|id|index|key|hash|txid|serial|e?mail|name|date)s?';
const WITH_USUAL_WORD = new RegExp(`(^|[^a-z])${USUAL_WORD}($|[^a-z])`, 'i');
const USUAL_PHRASE = new RegExp(`^((e|eth|user|full|first|last|token) ?)?(${USUAL_WORD}(es)? ?){1,2}$`);
const MAX_HEADING_LENGTH = 60;

/** What a column of a typed row stands for. */
export type Role = 'address' | 'amount' | 'index';

const ROLE_WORDS: Record<Role, RegExp> = {
  address: /^(address(es)?|addr|(account|wallet|recipient|receiver|holder|beneficiary|claimant)s?|key)$/,
  amount: /^(amt|qty|quantity|(amount|balance|value|earning|allocation|reward)s?|tokens)$/,
  index: /^(index|idx)$/,
};
/** Words that may stand beside those above, and leave the heading plain. */
const FILLER = /^(eth|ethereum|evm|user|token|claim|airdrop|in|of|wei|base|units)$/;
/** The contract of the token that is paid out, which is nobody's wallet. */
const TOKEN_CONTRACT = /\btoken addr|\baddr\w* of token/;

export function looksLikeData(text: string): boolean {
  return [NUMBER_OR_DATE, HEX, MAIL_ADDRESS, OTHER_DATA].some((kind) => kind.test(text));
}

export const hasUsualWord = (text: string): boolean => WITH_USUAL_WORD.test(text);

/** In lower case, from `walletAddress`, `wallet_address` and `Wallet address` alike. */
function wordsOf(text: string): string[] {
  if (text.length > MAX_HEADING_LENGTH) return [];
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return spaced.match(/[\p{L}\p{N}%$€£¥@.]+/gu) ?? [];
}

/** Whether the text is a usual heading and nothing else. */
export const isUsualHeading = (text: string): boolean => USUAL_PHRASE.test(wordsOf(text).join(' '));

/** True of `Bonus amount` and `Amount (USD)`, which are not plain. */
export const mentionsRole = (heading: string, role: Role): boolean =>
  wordsOf(heading).some((word) => ROLE_WORDS[role].test(word));

export function isPlainHeading(heading: string, role: Role): boolean {
  const words = wordsOf(heading);
  if (!mentionsRole(heading, role) || TOKEN_CONTRACT.test(words.join(' '))) return false;
  return words.every((word) => ROLE_WORDS[role].test(word) || FILLER.test(word));
}
