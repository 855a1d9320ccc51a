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

/** Passes a request on to the wiki, as one from ada. */
function forward(req, res, target) {
  const headers = { ...req.headers, "remote-user": "ada", "x-forwarded-for": "192.0.2.1" };
  const forwarded = request(new URL(req.url, target), { method: req.method, headers });
  forwarded.on("response", (response) => response.pipe(res.writeHead(response.statusCode, response.headers)));
  forwarded.on("error", () => res.destroy());
  req.pipe(forwarded);
}

/**
 * Starts a proxy in front of the wiki at `target`. It signs every request in as ada. After `expire`, it refuses
 * requests until someone has signed in again, on a page of another origin.
 */
export async function signInProxy(target) {
  /** Null while the sign-in is valid. */
  let refusal = null;

  function showPortal(req, res) {
    if (req.method === "GET") {
      res.writeHead(200, { "content-type": "text/html" }).end(signInForm(portal.url));
      return;
    }
    refusal = null;
    res.writeHead(303, { location: proxy.url }).end();
  }

  function forwardOrRefuse(req, res) {
    const isSave = req.method === "POST" && req.url.startsWith("/-/edit/");
    if (refusal && isSave) refusal.onSave = false;
    const hasExpired = refusal !== null && !refusal.onSave;
    // Scripts that are still loading when the sign-in expires are let through.
    if (!hasExpired || req.url.startsWith("/-/assets/")) {
      forward(req, res, target);
      return;
    }
    const { status } = refusal;
    const headers = { location: portal.url, "content-type": "text/html" };
    req.resume().on("end", () => res.writeHead(status, headers).end(signInForm(portal.url)));
  }

  const portal = await listen(showPortal);
  const proxy = await listen(forwardOrRefuse);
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
