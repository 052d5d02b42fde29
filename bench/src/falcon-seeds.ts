// `falcon-seeds.js [COUNT]` compares our Falcon keys with noble's over more seeds than the tests have time for.
import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { equalBytes, sha256, toHex } from '@x/hash';
import { keygen } from '@x/mss/falcon';
import { falconSeed } from './inputs.js';

const count = Number(process.argv[2] ?? 500);
const nobleKeys = sha256.create();
let equal = 0;
for (let at = 0; at < count; at++) {
  const [ours, theirs] = [keygen(falconSeed(at)), falcon1024.keygen(falconSeed(at))];
  nobleKeys.update(theirs.secretKey);
  if (equalBytes(ours.secretKey, theirs.secretKey) && equalBytes(ours.publicKey, theirs.publicKey)) equal++;
  else console.log(`Seed ${at} gives another key.`);
}
console.log(`${equal} of ${count} keys are equal. SHA-256 of noble's secret keys: ${toHex(nobleKeys.digest())}`);
process.exitCode = equal === count ? 0 : 1;
