export const SYNC_STATE = `
  ALTER TABLE remotes ADD COLUMN push_branch TEXT;
  ALTER TABLE remotes ADD COLUMN learned_branch TEXT;
  ALTER TABLE remotes ADD COLUMN paused TEXT;
  ALTER TABLE remotes ADD COLUMN rewritten INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE remotes ADD COLUMN restored INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE remotes ADD COLUMN upgraded INTEGER NOT NULL DEFAULT 0;
  UPDATE remotes SET upgraded = 1;
`;
