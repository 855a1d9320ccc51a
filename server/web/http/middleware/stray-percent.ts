import type { RequestHandler } from "express";
import { withoutQuery } from "../urls.ts";

/** A percent sign that does not start an escape. */
const STRAY_PERCENT = /%(?![0-9a-f]{2})/gi;

/** Lets `/100%`, as typed into the address bar, reach the page of that name. Express would refuse it with a 400. */
export const allowStrayPercent: RequestHandler = (req, _res, next) => {
  if (req.url.includes("%")) {
    const path = withoutQuery(req.url);
    req.url = path.replace(STRAY_PERCENT, "%25") + req.url.slice(path.length);
  }
  next();
};
