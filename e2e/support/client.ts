import { request } from "node:http";
import { fromParse5 } from "hast-util-from-parse5";
import { selectAll } from "hast-util-select";
import { parse } from "parse5";

const textOf = (node) => (node.type === "text" ? node.value : (node.children ?? []).map(textOf).join(""));

export const encodePath = (path) => path.split("/").map(encodeURIComponent).join("/");

/** An answer, read as a browser would read it. */
class Answer {
  private document;

  constructor(
    private readonly client: Client,
    readonly status: number,
    readonly headers,
    readonly bytes: Buffer,
  ) {}

  get body() {
    return this.bytes.toString();
  }

  get json() {
    return JSON.parse(this.body);
  }

  get location() {
    return this.headers.location;
  }

  all(selector) {
    this.document ??= fromParse5(parse(this.body));
    return selectAll(selector, this.document);
  }

  texts(selector) {
    return this.all(selector).map((node) => textOf(node).replace(/\s+/g, " ").trim());
  }

  text(selector = "main") {
    return this.texts(selector).join(" ");
  }

  values(selector, property) {
    return this.all(selector).map((node) => node.properties[property]);
  }

  /** Where the link with this text leads. */
  link(text, within = "body") {
    return this.all(`${within} a`).find((node) => textOf(node).trim() === text)?.properties.href;
  }

  /** The pages that a search found, by their addresses. */
  get hits() {
    return this.values(".hits a", "href").map((href) => decodeURIComponent(href.slice(1)));
  }

  /** What the form in the main part would send. */
  get fields() {
    const controls = this.all(
      "main input[name]:not([type=radio], [type=checkbox]), main :checked[name], main textarea[name]",
    );
    return Object.fromEntries(
      controls.map((node) => [
        node.properties.name,
        node.tagName === "textarea" ? textOf(node) : (node.properties.value ?? ""),
      ]),
    );
  }

  /** Sends that form, with the CRLF that a browser puts in. */
  submit(changes = {}, headers = {}) {
    const fields = { ...this.fields, ...changes };
    if (fields.content) fields.content = fields.content.replace(/\r?\n/g, "\r\n");
    return this.client.post(this.values("main form", "action")[0], fields, headers);
  }

  follow() {
    return this.client.get(this.location);
  }
}

/** Talks to one server on loopback. It follows no redirect by itself. */
export class Client {
  constructor(
    readonly url: string,
    readonly headers = {},
  ) {}

  as(headers) {
    return new Client(this.url, { ...this.headers, ...headers });
  }

  send(method, path, headers = {}, body?): Promise<Answer> {
    const { hostname, port } = new URL(this.url);
    return new Promise((resolve, reject) => {
      const options = {
        hostname,
        port,
        method,
        path: path.replace(/#.*/, ""),
        headers: { ...this.headers, ...headers },
      };
      request(options, (response) => {
        const answer = (chunks) =>
          new Answer(this, response.statusCode, response.headers, Buffer.concat(chunks));
        response.toArray().then(answer).then(resolve, reject);
      })
        .on("error", reject)
        // With a string, Node would encode the headers as UTF-8 too, and so change their bytes.
        .end(typeof body === "string" ? Buffer.from(body) : body);
    });
  }

  get(path, headers = {}) {
    return this.send("GET", path, headers);
  }

  post(path, fields = {}, headers = {}) {
    const type = { "content-type": "application/x-www-form-urlencoded" };
    return this.send("POST", path, { ...type, ...headers }, new URLSearchParams(fields).toString());
  }

  /** `files` maps a file name to its bytes. */
  async upload(folder, files, headers = {}) {
    const form = new FormData();
    for (const [name, bytes] of Object.entries(files)) form.append("file", new Blob([bytes]), name);
    const encoded = new Response(form);
    const type = { "content-type": encoded.headers.get("content-type") };
    return this.send(
      "POST",
      `/-/upload/${folder}`,
      { ...type, ...headers },
      Buffer.from(await encoded.arrayBuffer()),
    );
  }

  /** Opens the editor, changes the text and saves. */
  async edit(address, change, fields = {}) {
    const editor = await this.get(`/-/edit/${encodePath(address)}`);
    return editor.submit({
      content: typeof change === "string" ? change : change(editor.fields.content),
      ...fields,
    });
  }
}
