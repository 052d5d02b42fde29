import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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
 * @param {import('esbuild').Metafile} metafile
 * @returns {string} the licences of the installed packages whose code a bundle holds
 */
export function licenceNotices({ outputs }) {
  const copied = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = copied.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(folders)].sort().map(noticeOf).join('\n');
}
