import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FILE = 'THIRD-PARTY-NOTICES.txt';
const RULE = `\n${'~'.repeat(80)}\n\n`;

/**
 * @param {string} folder a package
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}\n`;
}

/**
 * Adds the licences of the installed packages whose code a bundle holds to the notices in a folder.
 * @param {import('esbuild').Metafile} metafile
 * @param {string} folder
 * @param {string[]} [inherited] the notices of bundles that went into this one
 * @returns {void}
 */
export function addNotices({ outputs }, folder, inherited = []) {
  const copied = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = copied.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = new Set([...noticesIn(folder), ...inherited, ...[...new Set(packages)].map(noticeOf)]);
  if (notices.size === 0) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, FILE), [...notices].sort().join(RULE));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function noticesIn(folder) {
  return existsSync(join(folder, FILE)) ? readFileSync(join(folder, FILE), 'utf8').split(RULE) : [];
}
