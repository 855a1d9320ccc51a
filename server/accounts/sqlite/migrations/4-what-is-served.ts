export const WHAT_IS_SERVED = `
  ALTER TABLE wikis ADD COLUMN work_tree TEXT;
  ALTER TABLE wikis ADD COLUMN branch_from_head INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE wikis ADD COLUMN default_title TEXT;
  ALTER TABLE wikis ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE wikis ADD COLUMN knowledge TEXT NOT NULL DEFAULT 'recorded';
  -- Until now the command line could change what the first wiki serves without a trace in this table.
  UPDATE wikis SET knowledge = 'unrecorded' WHERE position = (SELECT min(position) FROM wikis);
`;
