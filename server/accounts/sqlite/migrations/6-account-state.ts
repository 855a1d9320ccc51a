export const ACCOUNT_STATE = `
  ALTER TABLE users ADD COLUMN disabled INTEGER NOT NULL DEFAULT 0;

  -- What the proxy calls this person. It is compared exactly, unlike the name of the account.
  ALTER TABLE users ADD COLUMN proxy_name TEXT;
  CREATE UNIQUE INDEX users_proxy_name ON users (proxy_name);
  -- Why the proxy's user of the same name may still get this account: 'unused' or 'upgraded'. See proxy-accounts.ts.
  ALTER TABLE users ADD COLUMN awaits_proxy TEXT;
  UPDATE users SET awaits_proxy = 'upgraded';

  -- The groups (a JSON array) and the role that a proxy or an application last gave someone.
  CREATE TABLE vouched_access (
    user TEXT PRIMARY KEY COLLATE NOCASE REFERENCES users ON DELETE CASCADE,
    groups TEXT NOT NULL, role TEXT, expires INTEGER NOT NULL
  );

  -- At most one row: the headers that oauth2-proxy is known to send. Version 0.1 read only these.
  CREATE TABLE proxy_headers (family TEXT NOT NULL);
  INSERT INTO proxy_headers SELECT 'x-forwarded' FROM users LIMIT 1;
`;
