import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import type { RequestHandler, Response } from "express";
import helmet from "helmet";

/** Pages may show pictures and play media from anywhere; all that can run or be sent is ours alone. */
export function securityHeaders(): RequestHandler {
  const anywhere = ["'self'", "https:", "http:"];
  const setAll = helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'"],
        fontSrc: ["'self'"],
        connectSrc: ["'self'"],
        imgSrc: [...anywhere, "data:"],
        mediaSrc: anywhere,
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
        baseUri: ["'none'"],
      },
    },
    // With "no-referrer" a browser would send `Origin: null` with our own forms.
    referrerPolicy: { policy: "same-origin" },
    // Whoever ends TLS decides that for the whole host.
    strictTransportSecurity: false,
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
    xDnsPrefetchControl: false,
    originAgentCluster: false,
  });
  // They are the same for every request, so helmet is asked only once.
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  setAll(sample.req, sample, () => {});
  const headers = Object.entries(sample.getHeaders()) as [string, string][];
  return (_req, res, next) => {
    for (const [name, value] of headers) res.setHeader(name, value);
    next();
  };
}

/** For the screens on which KaTeX, mermaid or CodeMirror write styles. The sanitiser lets no page bring its own. */
export function allowInlineStyles(res: Response): void {
  const policy = String(res.getHeader("Content-Security-Policy"));
  res.setHeader("Content-Security-Policy", policy.replace("style-src 'self'", "$& 'unsafe-inline'"));
}
