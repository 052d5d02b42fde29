export const Status = { done: 0, invalid: 1, refused: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];
