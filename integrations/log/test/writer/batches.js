/** A batch of 300 is past what the journal holds, so it is staged in a file. */
export function batchOf(name, count) {
  const padding = count >= 300 ? ' '.repeat(1000) : '';
  return Array.from({ length: count }, (_, at) => `${name} ${at}/${count}${padding}`);
}
