export const ACCOUNTS = `
  CREATE TABLE users (
    name TEXT PRIMARY KEY COLLATE NOCASE, display_name TEXT NOT NULL, email TEXT NOT NULL,
    password TEXT, admin INTEGER NOT NULL
  );
  CREATE TABLE groups (name TEXT PRIMARY KEY COLLATE NOCASE);
  CREATE TABLE members (
    team TEXT NOT NULL COLLATE NOCASE REFERENCES groups ON DELETE CASCADE,
    user TEXT NOT NULL COLLATE NOCASE REFERENCES users ON DELETE CASCADE,
    PRIMARY KEY (user, team)
  );
  -- Sign-ins, access tokens and one-time links. Only a hash of each is kept.
  CREATE TABLE secrets (
    hash TEXT PRIMARY KEY, kind TEXT NOT NULL, user TEXT COLLATE NOCASE REFERENCES users ON DELETE CASCADE,
    detail TEXT NOT NULL, created INTEGER NOT NULL, expires INTEGER
  );
  CREATE INDEX secrets_user ON secrets (user, kind);
  -- The first row is the wiki at /. "repo" is relative to the data folder, or absolute.
  CREATE TABLE wikis (
    position INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE COLLATE NOCASE, repo TEXT NOT NULL,
    branch TEXT, subdir TEXT NOT NULL, title TEXT, home TEXT
  );
  CREATE TABLE grants (
    wiki TEXT NOT NULL COLLATE NOCASE REFERENCES wikis (name) ON DELETE CASCADE,
    who TEXT NOT NULL COLLATE NOCASE, role TEXT NOT NULL, PRIMARY KEY (wiki, who)
  );
`;
