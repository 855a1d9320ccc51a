export const REMOTES = `
  CREATE TABLE remotes (
    wiki TEXT NOT NULL COLLATE NOCASE REFERENCES wikis (name) ON DELETE CASCADE, name TEXT NOT NULL,
    url TEXT NOT NULL, branch TEXT, direction TEXT NOT NULL, secret TEXT NOT NULL, PRIMARY KEY (wiki, name)
  );
`;
