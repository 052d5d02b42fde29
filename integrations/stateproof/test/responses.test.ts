import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import {
  hashTransaction,
  LightClient,
  parseHeaderProofResponse,
  parseStateProofResponse,
  parseTransactionProofResponse,
} from '@x/stateproof';
import algosdk from 'algosdk';
import { expect, onTestFinished, test } from 'vitest';
import { failure, flipped, hex } from '../../../presets/testing.js';
import { answers, claim, message, proof, trust } from './vectors.js';

// An address is the base32 of 32 bytes and a checksum. The digest's last bit stands alone in character 52.
const base32 = (digest) => algosdk.encodeAddress(digest).slice(0, 51) + (digest[31] % 2 ? 'Q' : 'A');
const withOtherHash = answers.transaction.replace('sha256', 'sha512_256');

test("algod's three answers, however they are laid out", () => {
  const indented = (text) => `\ufeff${JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')}`;
  for (const form of [(text) => text, indented, (text) => text.replaceAll('/', '\\/'), JSON.parse]) {
    expect(parseStateProofResponse(form(answers.stateProof))).toEqual({ message, proof });
    expect(parseHeaderProofResponse(form(answers.header))).toEqual(claim.headerProof);
    expect(parseTransactionProofResponse(form(answers.transaction))).toEqual(claim.transactionProof);
  }
  for (const empty of ['""', 'null']) {
    const parsed = parseHeaderProofResponse(`{"index":0,"proof":${empty},"treedepth":0}`);
    expect(parsed).toEqual({ index: 0, treeDepth: 0, proof: new Uint8Array(0) });
  }
});

test('no integer is rounded', () => {
  const withRound = (digits) => answers.stateProof.replace(':512,', `:${digits},`);
  for (const round of [2n ** 53n + 1n, 2n ** 64n - 1n]) {
    expect(parseStateProofResponse(withRound(round)).message.lastAttestedRound).toBe(round);
    expect(() => parseStateProofResponse(JSON.parse(withRound(round)))).toThrow(/may have been rounded/);
  }
  for (const digits of [2n ** 64n, -1, '512.0', '5e2', 'true', 'null']) {
    expect(() => parseStateProofResponse(withRound(digits))).toThrow(failure('malformed-message'));
  }
});

test.each([
  ['malformed-response', ''],
  ['malformed-response', '[]'],
  ['malformed-response', '{}'],
  ['malformed-response', answers.stateProof.slice(0, 5000)],
  ['malformed-response', answers.stateProof.replace('"StateProof":"', '"StateProof":"!')],
  ['malformed-response', answers.stateProof.replace('{', '{"stateproof":"",')],
  ['malformed-response', answers.header],
  ['malformed-response', undefined],
  ['algod-error', '{"message":"no state proof can be found for that round"}'],
  ['too-large', '['.repeat(1e6)],
  ['too-large', ' '.repeat(2 ** 24 + 1)],
])('a bad answer is %s (%#)', (code, text) => {
  expect(() => parseStateProofResponse(text)).toThrow(failure(code));
});

test("algod's default hash gets advice", () => {
  expect(() => parseTransactionProofResponse(withOtherHash)).toThrow(failure('sha256-required'));
  expect(() => parseTransactionProofResponse(withOtherHash)).toThrow('hashtype=sha256');
});

test("algosdk's client, against a server that replays the vectors", async () => {
  const txid = 'A'.repeat(52);
  const routes = {
    '/v2/blocks/300/hash': JSON.stringify({ blockHash: base32(claim.blockHash) }),
    '/v2/stateproofs/300': answers.stateProof,
    '/v2/blocks/300/lightheader/proof': answers.header,
    [`/v2/blocks/300/transactions/${txid}/proof?hashtype=sha256`]: answers.transaction,
    [`/v2/blocks/300/transactions/${txid}/proof`]: withOtherHash,
  };
  const server = createServer(({ url }, response) => {
    response.writeHead(routes[url] ? 200 : 404, { 'content-type': 'application/json', connection: 'close' });
    response.end(routes[url]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const algod = new algosdk.Algodv2('', 'http://127.0.0.1', server.address().port);

  const answer = await algod.getStateProof(300).do();
  expect(parseStateProofResponse(answer)).toEqual({ message, proof });
  const client = new LightClient(trust);
  client.advance(answer.message, answer.stateproof);
  const fetched = {
    ...claim,
    blockHash: (await algod.getBlockHash(300).do()).blockhash,
    headerProof: await algod.getLightBlockHeaderProof(300).do(),
    transactionProof: await algod.getTransactionProof(300, txid).hashType('sha256').do(),
  };
  expect([client.verifyTransaction(fetched), client.verifyTransaction({ ...fetched, round: 301 })]).toEqual([
    true,
    false,
  ]);
  const transactionProof = await algod.getTransactionProof(300, txid).do();
  expect(() => client.verifyTransaction({ ...fetched, transactionProof })).toThrow(failure('sha256-required'));
});

test("a txid is the SHA-256 of what algosdk's signer signs", () => {
  const sender = algosdk.ALGORAND_ZERO_ADDRESS_STRING;
  const suggestedParams = { fee: 0, minFee: 1000, firstValid: 1, lastValid: 9, genesisHash: claim.genesisHash };
  const transaction = algosdk.makePaymentTxnWithSuggestedParamsFromObject({
    sender,
    receiver: sender,
    amount: 5,
    suggestedParams,
  });
  const expected = createHash('sha256').update(transaction.bytesToSign()).digest('hex');
  expect(hex(hashTransaction(transaction.toByte()))).toBe(expected);
});

test("a block's hash is taken in algod's base32", () => {
  const client = new LightClient(trust);
  client.advance(message, proof);
  const text = base32(claim.blockHash);
  const verdicts = (blockHash) => [
    client.verifyHeader({ ...claim, blockHash }),
    client.verifyTransaction({ ...claim, blockHash }),
  ];
  for (const good of [
    text,
    `blk-${text}`,
    `${text}====`,
    `${text}\r\n`,
    Buffer.from(claim.blockHash).toString('base64'),
  ]) {
    expect(verdicts(good)).toEqual([true, true]);
  }
  const others = [0, 15, 31].map((at) => base32(flipped(claim.blockHash, at)));
  for (const bad of [...others, text.slice(1), `${text}A`, `${text.slice(0, 51)}B`, `1${text.slice(1)}`]) {
    expect(verdicts(bad)).toEqual([false, false]);
  }
  expect(() => client.assertHeader({ ...claim, blockHash: Buffer.from(text, 'base64') })).toThrow('Pass the text');
});
