export const SYNC_STATE = `
  ALTER TABLE remotes ADD COLUMN push_branch TEXT;
  ALTER TABLE remotes ADD COLUMN paused TEXT;
`;
