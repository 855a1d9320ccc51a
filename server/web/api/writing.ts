import type { z } from "zod";
import { BadFileRequest, changeFiles, type FilesRequest } from "../../wiki/changes/change-files.ts";
import type { WebRequest } from "../http/request.ts";
import { badField, operation } from "./operation.ts";
import { COMMIT_BODY, DELETE_BODY, PUT_BODY, WRITTEN } from "./schemas.ts";

export const putFile = operation({
  summary: "Create or change a file. Edits made since base are merged in, or it is a 409",
  input: PUT_BODY,
  output: WRITTEN,
  run: (request, { content, encoding, ...body }) =>
    write(request, { ...body, changes: [{ path: request.path, content, encoding }] }),
});

export const deleteFile = operation({
  summary: "Delete a file, unless it has changed since base",
  input: DELETE_BODY,
  output: WRITTEN,
  run: (request, body) => write(request, { ...body, changes: [{ path: request.path, delete: true }] }),
});

export const postCommit = operation({
  summary: "Make several changes as one commit: all or none",
  input: COMMIT_BODY,
  output: WRITTEN,
  run: (request, body) => write(request, body, { bodyHasList: true }),
});

/** Where the body has a list of changes, an error names a field as "changes[2].path". Otherwise it is just "path". */
async function write(
  request: WebRequest,
  body: Omit<FilesRequest, "author">,
  { bodyHasList = false } = {},
): Promise<z.output<typeof WRITTEN>> {
  try {
    const { commit, merged } = await changeFiles(request.wiki, { ...body, author: request.actor.author });
    return { commit: commit ?? "", merged };
  } catch (error) {
    if (!(error instanceof BadFileRequest)) throw error;
    const { field, index, reason } = error;
    const isInList = bodyHasList && index !== undefined;
    throw badField(isInList ? `changes[${index}].${field}` : field, reason);
  }
}
