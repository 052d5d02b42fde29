export const TOPICS = ['airdrop', 'release', 'log', 'sets', 'algorand', 'chain'] as const;

export type Topic = (typeof TOPICS)[number];
