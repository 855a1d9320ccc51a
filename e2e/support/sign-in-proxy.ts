import { once } from "node:events";
import { createServer, request } from "node:http";

async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}

const signInForm = (action) =>
  `<!doctype html><title>Sign in</title><form method="post" action="${action}"><button>Continue</button></form>`;

/**
 * A proxy before the wiki at `target` that vouches for ada, with its sign-in on another origin. After `expire`, it
 * refuses requests until someone has signed in there.
 */
export async function signInProxy(target) {
  let refusal = null;
  const portal = await listen((req, res) => {
    if (req.method === "GET")
      return res.writeHead(200, { "content-type": "text/html" }).end(signInForm(portal.url));
    refusal = null;
    res.writeHead(303, { location: proxy.url }).end();
  });
  const proxy = await listen((req, res) => {
    if (refusal?.onSave && req.method === "POST" && req.url.startsWith("/-/edit/")) refusal.onSave = false;
    // Scripts that are still loading when the sign-in expires are let through.
    if (refusal && !refusal.onSave && !req.url.startsWith("/-/assets/")) {
      const { status } = refusal;
      const headers = { location: portal.url, "content-type": "text/html" };
      return req.resume().on("end", () => res.writeHead(status, headers).end(signInForm(portal.url)));
    }
    const headers = { ...req.headers, "remote-user": "ada", "x-forwarded-for": "192.0.2.1" };
    const forwarded = request(new URL(req.url, target), { method: req.method, headers }, (answer) =>
      answer.pipe(res.writeHead(answer.statusCode, answer.headers)),
    );
    req.pipe(forwarded.on("error", () => res.destroy()));
  });
  return {
    url: proxy.url,
    /** With `onSave`, the sign-in lasts until the very request that saves a page. */
    expire({ status = 302, onSave = false } = {}) {
      refusal = { status, onSave };
    },
    stop() {
      proxy.stop();
      portal.stop();
    },
  };
}
