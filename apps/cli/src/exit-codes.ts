/** What the command exits with, when not 0. */
export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;
