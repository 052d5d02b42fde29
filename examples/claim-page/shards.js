// Finds one claim in the folder that `merkle export --as claims --shards` wrote.

/** A million claims take three files. */
const MOST_FILES = 5;

/** @typedef {{ index: number, amount?: string, row?: unknown[], proof: string[] }} Claim */

/**
 * @param {string} path
 * @returns {Promise<unknown>}
 */
export async function fetchJson(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded (status ${response.status}).`);
  return response.json();
}

/**
 * @param {string} folder
 * @param {string} address in lower case, with 0x
 * @returns {Promise<Claim | undefined>} unchecked: it is only the server's word
 */
export async function findClaim(folder, address) {
  let name = 'index.json';
  for (let fetched = 0; fetched < MOST_FILES && /^[\w-]+\.json$/.test(name); fetched++) {
    const { ranges, claims } = /** @type {{ ranges: string[][], claims?: Record<string, Claim> }} */ (
      await fetchJson(`${folder}/${name}`)
    );
    if (claims) return Object.entries(claims).find(([key]) => key.toLowerCase() === address)?.[1];
    const range = ranges.findLast(([first]) => first <= address);
    if (!range) return undefined;
    name = range[1];
  }
  throw new Error('The index of the claims is damaged.');
}
