import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { endStalledConnections } from "./stalled-connections.ts";

const post = (length, body) => `POST / HTTP/1.1\r\nHost: wiki\r\nContent-Length: ${length}\r\n\r\n${body}`;

/** Sends `text` to a server that answers nothing by itself. `stall` does what Node does after a long silence. */
async function send(text) {
  const server = createServer();
  endStalledConnections(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = connect(server.address().port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  client.write(text);
  const [request, response] = await once(server, "request");
  const { socket } = request;
  return { request, response, socket, stall: () => socket.emit("timeout") };
}

test("a client that stops sending is cut off, but not while the server has yet to read what it sent", async () => {
  const { request, socket, stall } = await send(post(100, "some"));
  await vi.waitFor(() => expect(request.readableLength).toBe(4));
  stall();
  expect(socket.destroyed).toBe(false);
  request.read();
  stall();
  expect(socket.destroyed).toBe(true);
});

test("a client that waits for the server is kept, until it stops taking the answer", async () => {
  const { request, response, socket, stall } = await send(post(3, "all"));
  await request.toArray();
  stall();
  expect(socket.destroyed).toBe(false);
  response.write(Buffer.alloc(2 ** 26));
  stall();
  expect(socket.destroyed).toBe(true);
});

test("a connection that is idle after its answer is closed", async () => {
  const { response, socket, stall } = await send(post(0, ""));
  await once(response.end(), "finish");
  stall();
  expect(socket.destroyed).toBe(true);
});

test("the wiki gives a request hours, its headers a minute, and a stall two minutes", async () => {
  const { web } = await serve({ "Home.md": "text" }, { waitForCatalog: false });
  const seen = vi.fn();
  subscribe("http.server.request.start", seen);
  await web.get("/-/health");
  unsubscribe("http.server.request.start", seen);
  const [[{ server }]] = seen.mock.calls;
  expect([server.requestTimeout, server.headersTimeout, server.timeout]).toEqual([
    21_600_000, 60_000, 120_000,
  ]);
});
