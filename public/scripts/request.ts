/** Asks the server for JSON. A failure is an Error whose message can be shown. */
export async function requestJson<T>(url: string | URL, body?: BodyInit): Promise<T> {
  const init = { method: body ? "POST" : "GET", body, headers: { Accept: "application/json" } };
  const response = await fetch(url, init).catch(() => {
    throw new Error("The server can't be reached. Check your connection, and try again.");
  });
  const answer: T & { error?: { message: string } } = await response.json().catch(() => ({}));
  if (!response.ok)
    throw new Error(answer.error?.message ?? `The server answered ${response.status}. Try again.`);
  return answer;
}
