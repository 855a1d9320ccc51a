import { z } from "zod";
import type { ApiRouteName, Method, ROUTES } from "../http/routes.ts";
import { getBlame, getDiff, listChanges, listHistory } from "./history.ts";
import { describeApi } from "./openapi.ts";
import { type Operation, operation } from "./operation.ts";
import { getFile, listBacklinks, listPages, searchPages, status } from "./pages.ts";
import { NOTHING } from "./schemas.ts";
import { deleteFile, postCommit, putFile } from "./writing.ts";

export type Operations = { [Name in ApiRouteName]: Record<keyof (typeof ROUTES)[Name] & Method, Operation> };

const getDocument: Operation = operation({
  summary: "This document",
  input: NOTHING,
  output: z.record(z.string(), z.unknown()),
  run: async ({ urls }) => describeApi(OPERATIONS, urls.base),
});

/** One operation for each method of the API's routes: the type allows no more and no fewer. */
export const OPERATIONS: Operations = {
  apiStatus: { GET: status },
  apiPages: { GET: listPages },
  apiFile: { GET: getFile, PUT: putFile, DELETE: deleteFile },
  apiCommits: { POST: postCommit },
  apiHistory: { GET: listHistory },
  apiChanges: { GET: listChanges },
  apiSearch: { GET: searchPages },
  apiBacklinks: { GET: listBacklinks },
  apiDiff: { GET: getDiff },
  apiBlame: { GET: getBlame },
  apiDocument: { GET: getDocument },
};
