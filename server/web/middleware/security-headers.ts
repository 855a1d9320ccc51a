import type { RequestHandler } from "express";
import helmet from "helmet";

/** Pages may show pictures and play media from anywhere; all that can run or be sent is ours alone. */
export function securityHeaders(): RequestHandler {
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
    // Whoever ends TLS decides that for the whole host.
    strictTransportSecurity: false,
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
    xDnsPrefetchControl: false,
    originAgentCluster: false,
  });
}
