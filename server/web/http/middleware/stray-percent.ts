import type { RequestHandler } from "express";

/** Lets `/100%` reach the page of that name, as typed into the address bar, where Express would answer 400. */
export const allowStrayPercent: RequestHandler = (req, _res, next) => {
  if (req.url.includes("%"))
    req.url = req.url.replace(/^[^?]*/, (path) => path.replace(/%(?![0-9a-f]{2})/gi, "%25"));
  next();
};
