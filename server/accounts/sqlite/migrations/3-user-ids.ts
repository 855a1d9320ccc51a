export const USER_IDS = `
  ALTER TABLE users ADD COLUMN id TEXT NOT NULL DEFAULT '';
  UPDATE users SET id = lower(hex(randomblob(12)));
`;
