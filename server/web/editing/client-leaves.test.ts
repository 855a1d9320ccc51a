import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../../../e2e/support/serve.ts";
import { listen } from "../http/server.ts";

test("a save that has arrived whole is made, even if its sender has left in the meantime", async () => {
  const { site, git } = await serve({ "Home.md": "Old" });
  const server = await listen(site);
  onTestFinished(() => server.stop());
  const { hostname, host, port } = new URL(server.url);
  const socket = connect(Number(port), hostname);
  await once(socket, "connect");

  // The sender leaves while the request waits for the site database.
  const refresh = site.refresh.bind(site);
  site.refresh = async () => {
    if (!socket.destroyed) await once(socket.end().resume(), "close");
    return refresh();
  };
  const form = `content=New&base=${git.head}`;
  const headers = `Host: ${host}\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: ${form.length}`;
  socket.write(`POST /-/edit/Home HTTP/1.1\r\n${headers}\r\n\r\n${form}`);

  await vi.waitFor(() => expect(git.commitCount).toBe(2), { timeout: 15_000, interval: 100 });
  expect(git.run("show", "HEAD:Home.md")).toBe("New");
});
