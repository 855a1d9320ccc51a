/** `npm run soak` runs these tests at their long size, and with a new seed. */
export const SOAK = Boolean(process.env.BAREWIKI_SOAK);
export const SEED = Number(process.env.BAREWIKI_SEED ?? 1);
