import { folderOf, nameOf } from "../../git/paths.ts";
import { uploadFiles } from "../../wiki/changes/upload.ts";
import { withUploads } from "../http/middleware/multipart.ts";
import type { Visit } from "../http/request.ts";

/** A form is sent on to the folder. A script that asks for JSON is told where each file went. */
export async function upload(visit: Visit): Promise<void> {
  const { req, res, wiki, urls, viewer } = visit;
  const folder = visit.path.replace(/\/$/, "");
  const files = await withUploads(req, wiki.limits.uploadBytes, ({ uploads, fields }) =>
    uploadFiles(wiki, { author: viewer.author, message: fields.get("message") }, folder, uploads),
  );
  if (visit.wantsJson) res.status(201).json({ files });
  else {
    const renamed = files.find((file) => file.renamed);
    const path = (renamed ?? files[0])?.path ?? "";
    visit.redirect(urls.folder(folderOf(path), { [renamed ? "renamed" : "uploaded"]: nameOf(path) }));
  }
}
