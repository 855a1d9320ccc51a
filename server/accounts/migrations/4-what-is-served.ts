export const WHAT_IS_SERVED = `
  ALTER TABLE wikis ADD COLUMN work_tree TEXT;
`;
