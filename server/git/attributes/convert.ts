import { blobContent, type FileContent, readAll, STREAM_FROM } from "../content.ts";
import { POINTER_BYTES_LIMIT, type Pointer, parsePointer, serializePointer } from "../lfs/pointer.ts";
import { LfsStore } from "../lfs/store.ts";
import type { ObjectId } from "../object.ts";
import type { Repository } from "../repository.ts";
import type { Conversion } from "./attributes.ts";
import { countLineEnds, crlfToLf } from "./crlf.ts";

/** Null unless the content is itself a pointer. */
export async function asPointer(content: FileContent): Promise<Pointer | null> {
  return content.size < POINTER_BYTES_LIMIT ? parsePointer(await readAll(content.stream())) : null;
}

/** How many CRs git would drop. */
async function countDropped(
  { objects }: Repository,
  content: FileContent,
  conversion: "text" | "auto",
  previous: ObjectId | null,
): Promise<number> {
  const { crlfCount, looksBinary } = await countLineEnds(content.stream());
  if (conversion === "text" || crlfCount === 0) return crlfCount;
  if (looksBinary) return 0;
  const before = previous && (await countLineEnds(blobContent(objects, previous).stream()));
  const committedWithCrlf = before && before.crlfCount > 0 && !before.looksBinary;
  return committedWithCrlf ? 0 : crlfCount;
}

/**
 * Stores the content as `git add` would, and returns the blob. It returns null, and stores nothing, where git would
 * take the content as it is. `previous` is the blob that the file has had until now, if it has had one.
 */
export async function convertContent(
  repository: Repository,
  content: FileContent,
  conversion: Conversion,
  previous: ObjectId | null,
): Promise<ObjectId | null> {
  const { objects } = repository;
  if (conversion === "none" || content.size === 0) return null;
  if (conversion === "lfs") {
    if (await asPointer(content)) return null;
    const pointer = await LfsStore.beside(objects).add(content.stream());
    return repository.makeBlob(serializePointer(pointer));
  }
  const dropped = await countDropped(repository, content, conversion, previous);
  if (dropped === 0) return null;
  return objects.database.own.writeBlobStream(crlfToLf(content.stream()), content.size - dropped);
}

/** As `convertContent`, but content that needs no conversion is stored too. */
export async function addContent(
  repository: Repository,
  content: FileContent,
  conversion: Conversion,
  previous: ObjectId | null = null,
): Promise<ObjectId> {
  const converted = await convertContent(repository, content, conversion, previous);
  if (converted) return converted;
  if (content.size < STREAM_FROM) return repository.makeBlob(await readAll(content.stream()));
  return repository.objects.database.own.writeBlobStream(content.stream(), content.size);
}
