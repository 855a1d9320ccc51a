/** A request that was answered by a demand to sign in, from the wiki or from a proxy before it. */
export class SignInExpired extends Error {
  constructor() {
    super("Your sign-in has expired. Sign in again in another tab, then try again here.");
  }
}

/** Sends a request to the server. A failure is an Error whose message can be shown. */
export async function request(url: string | URL, body?: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    body,
    signal,
    headers: { Accept: "application/json" },
    // The wiki redirects none of its scripts' requests, so a redirect is a proxy's, to its sign-in.
    redirect: "manual",
  }).catch(() => {
    throw new Error("The server can't be reached. Check your connection, and try again.");
  });
  if (response.ok) return response;
  if (response.type === "opaqueredirect" || response.status === 401) throw new SignInExpired();
  const answer: { error?: { message?: string } } | null = await response.json().catch(() => null);
  throw new Error(answer?.error?.message ?? `The server answered ${response.status}. Try again.`);
}

/** As `request`, for JSON. */
export async function requestJson<T>(url: string | URL, body?: BodyInit, signal?: AbortSignal): Promise<T> {
  const response = await request(url, body, signal);
  // Some proxies answer with their sign-in form, and call that a success.
  if (response.headers.get("Content-Type")?.startsWith("text/html")) throw new SignInExpired();
  return response.json().catch(() => {
    throw new Error("The server's answer did not arrive whole. Check your connection, and try again.");
  });
}
