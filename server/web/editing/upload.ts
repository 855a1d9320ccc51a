import { baseName, parentFolder } from "../../git/paths.ts";
import { uploadFiles } from "../../wiki/changes/upload.ts";
import { withUploads } from "../http/middleware/multipart.ts";
import type { WebRequest } from "../http/request.ts";

/** Adds files to a folder. A script that asks for JSON is told where each went, and a form is sent on to the folder. */
export async function POST(request: WebRequest): Promise<void> {
  const { req, res, wiki, urls, actor } = request;
  const folder = request.path.replace(/\/$/, "");
  const files = await withUploads(req, wiki.limits.uploadBytes, ({ uploads, fields }) =>
    uploadFiles(wiki, { author: actor.author, message: fields.get("message") }, folder, uploads),
  );
  if (request.wantsJson) {
    res.status(201).json({ files });
    return;
  }
  const renamed = files.find((file) => file.renamed);
  const path = (renamed ?? files[0])?.path ?? "";
  const query = renamed ? { renamed: baseName(path) } : { uploaded: baseName(path) };
  request.redirect(urls.folder(parentFolder(path), query));
}
