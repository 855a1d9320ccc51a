import type { Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";

const STALL_MS = 120_000;

function isWaitingForClient(socket: Socket, response: ServerResponse | undefined): boolean {
  if (!response || response.writableEnded) return true;
  const { complete, readableLength } = response.req;
  // While some of the body lies unread, it is the server that holds the client up.
  const owesBody = !complete && readableLength === 0;
  const isNotReading = socket.writableLength > 0;
  return owesBody || isNotReading;
}

/**
 * Ends a connection on which the client has neither sent nor taken a byte for `stallMs`. A transfer that is merely
 * slow goes on, and so does a request on which the server is still working.
 */
export function endStalledConnections(server: Server, stallMs = STALL_MS): void {
  const latest = new WeakMap<Socket, ServerResponse>();
  server.on("request", (request, response) => latest.set(request.socket, response));
  server.setTimeout(stallMs, (socket) => {
    if (isWaitingForClient(socket, latest.get(socket))) socket.destroy();
    else socket.setTimeout(stallMs);
  });
}
