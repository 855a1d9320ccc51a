import { once } from "node:events";
import { createServer, IncomingMessage, type Server, ServerResponse } from "node:http";
import { type AddressInfo, isIPv6, type Socket } from "node:net";
import type { Express } from "express";
import type { Site } from "../../site/site.ts";
import { CodedError, errorCode } from "../../support/errors.ts";
import { buildApp } from "./app.ts";
import { endStalledConnections } from "./stalled-connections.ts";

/** How long requests under way get to finish. A save that has begun is waited for beyond this. */
const GRACE_MS = 10_000;
/** Longer than the minute for which proxies keep a connection, so that they close it first. */
const KEEP_ALIVE_MS = 65_000;
/** For a whole request, however steadily it arrives. Node's own five minutes are too few for a push on a slow line. */
const REQUEST_MS = 6 * 3_600_000;

export interface Listening {
  /** Where this machine reaches the wiki, with a slash at the end. */
  readonly url: string;
  /** Takes no new requests, and resolves when those under way are answered. */
  stop(): Promise<void>;
}

/**
 * Express swaps the prototype of each request and response, after which V8 handles both slowly. These are born with
 * the prototype that it wants.
 */
function serverFor(app: Express): Server {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse<Request> {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request);
  app.response = Object.setPrototypeOf(Response.prototype, app.response);
  return createServer(
    {
      IncomingMessage: Request,
      ServerResponse: Response as typeof ServerResponse,
      keepAliveTimeout: KEEP_ALIVE_MS,
      requestTimeout: REQUEST_MS,
    },
    app,
  );
}

export async function listen(site: Site): Promise<Listening> {
  const { host, port } = site.settings;
  const server = serverFor(buildApp(site));
  endStalledConnections(server);
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  const closeIdle = (): void => {
    server.closeIdleConnections();
    // Browsers open connections ahead of need, and Node does not count one that was never used as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw explainListening(error, host, port);
  }
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}${site.basePath}/`,
    async stop() {
      const closed = once(server.close(), "close");
      const sweep = setInterval(closeIdle, 25);
      const deadline = setTimeout(
        () => void site.settled().then(() => server.closeAllConnections()),
        GRACE_MS,
      );
      await closed;
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}

function explainListening(error: unknown, host: string, port: number): unknown {
  const noSuchAddress = `${host} is not an address of this machine. Choose another with --host.`;
  const message = {
    EADDRINUSE: `Port ${port} is already in use. Stop the program that has it, or choose another with --port.`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: noSuchAddress,
    ENOTFOUND: noSuchAddress,
    EAI_AGAIN: noSuchAddress,
  }[errorCode(error) ?? ""];
  return message ? new CodedError("CANNOT_LISTEN", message) : error;
}
