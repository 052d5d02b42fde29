// The schemes of @x/frontier. Each proof is for one value.
import * as codecs from '@x/codec/frontier';
import { Frontier, HashedFrontier, verifyAbsence, verifyMember, verifyNonMember } from '@x/frontier';
import { type Hash, MerkleError } from '@x/hash';
import { valueAt } from '@x/hash/internal';
import type { Committed, Finding, Structure } from './structure.js';

export const found = (label: string): Finding => ({ subject: 'for the set', labels: [label] });

export function hashedFrontier(hash: Hash): Structure {
  return {
    async commit(values, job): Promise<Committed> {
      const set = await HashedFrontier.createAsync(values, { hash, ...job });
      return {
        head: { root: set.root, size: set.size },
        prove: ([index]) => codecs.setProof.toJSON(set.prove(valueAt(values, index))),
        proveAbsent: (value) => codecs.setProof.toJSON(set.prove(value)),
      };
    },
    check({ root }, values, field): Finding | undefined {
      const proof = field.decode(codecs.setProof);
      const holds =
        values.length === 1 && (proof.member ? verifyMember : verifyNonMember)(root, values[0], proof, { hash });
      return holds ? found(proof.member ? 'present' : 'absent') : undefined;
    },
  };
}

/** The library's messages name its class, and ours must name the flag. */
function reworded(error: unknown): unknown {
  if (!(error instanceof MerkleError)) return error;
  return new MerkleError(error.code, error.message.replace('HashedFrontier', '--scheme hashed-frontier'));
}

export function frontier(hash: Hash): Structure {
  return {
    async commit(values, job): Promise<Committed> {
      try {
        const commitment = await new Frontier(values).commitAsync({ hash, ...job });
        const proveAbsent: Committed['proveAbsent'] = (value) => {
          try {
            return codecs.absenceProof.toJSON(commitment.prove(value));
          } catch (error) {
            throw reworded(error);
          }
        };
        return { head: commitment.head, proveAbsent };
      } catch (error) {
        throw reworded(error);
      }
    },
    check({ root, size = 0 }, values, field): Finding | undefined {
      const proof = field.decode(codecs.absenceProof);
      return values.length === 1 && verifyAbsence({ root, size }, values[0], proof, { hash })
        ? found('absent')
        : undefined;
    },
  };
}
