import { IncomingMessage, ServerResponse } from "node:http";
import { Socket } from "node:net";
import type { RequestHandler, Response } from "express";
import helmet from "helmet";

/** Pages may show pictures and play media from anywhere. Scripts, styles and the targets of forms must be ours. */
function configureHelmet(): ReturnType<typeof helmet> {
  const anywhere = ["'self'", "https:", "http:"];
  return helmet({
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
    // This header holds for the whole host, so it is left to the proxy that serves HTTPS.
    strictTransportSecurity: false,
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
    xDnsPrefetchControl: false,
    originAgentCluster: false,
  });
}

/** The headers are the same for every request, so helmet runs once, on a response that is never sent. */
export function securityHeaders(): RequestHandler {
  const sample = new ServerResponse(new IncomingMessage(new Socket()));
  configureHelmet()(sample.req, sample, () => {});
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
