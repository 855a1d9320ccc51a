import { describe, expect, test } from "vitest";
import { checkNeed, isSiteAdmin, maySeeSuggestion, roleOn, wikiPermissions } from "./policy.ts";

const actor = (changes) => ({
  by: "session",
  user: { admin: false },
  maxRole: "admin",
  roles: {},
  ...changes,
});
const allowed = (permissions) => Object.keys(permissions).filter((name) => permissions[name]);

describe("on one wiki", () => {
  test("each role may do what the one before it may, and more", () => {
    const added = {
      none: [],
      read: ["read"],
      suggest: ["edit", "seeOwnSuggestions", "seeWhyReadOnly"],
      write: ["write", "seeAllSuggestions", "seeAlerts"],
      admin: ["seeOtherBranches", "changeSettings"],
    };
    const expected = [];
    for (const [role, names] of Object.entries(added)) {
      expected.push(...names);
      expect(allowed(wikiPermissions(role, { isReadOnly: false })).sort(), role).toEqual(expected.toSorted());
    }
  });

  test("not even an admin may change a read-only wiki, but they keep all else", () => {
    const usual = wikiPermissions("admin", { isReadOnly: false });
    expect(wikiPermissions("admin", { isReadOnly: true })).toEqual({ ...usual, edit: false, write: false });
  });

  test("a wiki whose name every object has as a property gives no role by that", () => {
    expect(roleOn(actor({}), "constructor")).toBe("none");
    expect(roleOn(actor({ roles: { constructor: "read" } }), "constructor")).toBe("read");
  });

  test("a suggestion is seen by its author and by writers", () => {
    const sees = (ownerKey, role) =>
      maySeeSuggestion(actor({ ownerKey }), wikiPermissions(role, { isReadOnly: false }), {
        owner: "user:1",
      });
    expect(sees("user:1", "suggest")).toBe(true);
    expect(sees("user:2", "suggest")).toBe(false);
    expect(sees("", "suggest")).toBe(false);
    expect(sees("user:2", "write")).toBe(true);
  });
});

test("a site admin's read-only token is no site admin", () => {
  expect(isSiteAdmin(actor({ user: { admin: true } }))).toBe(true);
  expect(isSiteAdmin(actor({ user: { admin: true }, by: "token", maxRole: "read" }))).toBe(false);
});

describe("a refusal", () => {
  const MAIN = { wikiName: "main", isFirstWiki: true, isOpenLocally: false };
  const visitor = actor({ by: "anonymous", user: null });
  const reader = actor({ roles: { main: "read" } });

  function refusal(who, need, circumstances = MAIN) {
    try {
      checkNeed(who, need, circumstances);
      return null;
    } catch ({ code, message }) {
      return `${code}: ${message}`;
    }
  }

  test("says what to do next", () => {
    expect(refusal(reader, "read")).toBe(null);
    expect(refusal(reader, "write")).toMatch(/^FORBIDDEN: .*role “write”/);
    expect(refusal(reader, "site-admin")).toMatch(/^FORBIDDEN: Only an admin/);
    expect(refusal({ ...reader, maxRole: "read" }, "signed-in")).toMatch(
      /^FORBIDDEN: This token is read-only/,
    );
    expect(refusal(visitor, "read")).toMatch(/^UNAUTHENTICATED: Sign in/);
    expect(refusal(visitor, "read", { ...MAIN, isOpenLocally: true })).toMatch(
      /^FORBIDDEN: .*--anonymous read/,
    );
  });

  test("is the same for a private wiki and for one that does not exist", () => {
    const other = { ...MAIN, isFirstWiki: false };
    for (const who of [visitor, reader]) {
      const ofPrivate = refusal(who, "read", { ...other, wikiName: "private" });
      expect(ofPrivate).not.toBe(null);
      expect(ofPrivate).toBe(refusal(who, "read", { ...other, wikiName: "" }));
    }
  });
});
