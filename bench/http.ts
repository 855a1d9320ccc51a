import { Agent, type OutgoingHttpHeaders, request } from "node:http";
import { connect } from "node:net";

export interface Answer {
  readonly status: number;
  readonly body: string;
  readonly headers: Record<string, string | string[] | undefined>;
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** Talks to one server on loopback, over connections that stay open. */
export class Client {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    readonly port: number,
    readonly headers: OutgoingHttpHeaders = {},
  ) {}

  send(path: string, form?: Record<string, string>): Promise<Answer> {
    const headers = form
      ? { ...this.headers, "content-type": "application/x-www-form-urlencoded" }
      : this.headers;
    const options = {
      host: "127.0.0.1",
      port: this.port,
      agent: this.agent,
      method: form ? "POST" : "GET",
      path,
      headers,
    };
    return new Promise((resolve, reject) => {
      const sent = request(options, (response) => {
        const chunks: Buffer[] = [];
        response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
        response.on("end", () =>
          resolve({
            status: response.statusCode ?? 0,
            body: Buffer.concat(chunks).toString(),
            headers: response.headers,
          }),
        );
      });
      sent.on("error", reject).end(form && new URLSearchParams(form).toString());
    });
  }

  /** A failure that is quick must not pass for speed. */
  async expect(status: number, path: string, form?: Record<string, string>): Promise<string> {
    const answer = await this.send(path, form);
    if (answer.status !== status) throw new Error(`${path} answered ${answer.status}, not ${status}`);
    return answer.body;
  }

  /** Answers a second for one URL, from raw sockets so that the client takes little of the machine. */
  async rate(path: string, connections: number, seconds: number): Promise<number> {
    const lines = Object.entries({ host: `127.0.0.1:${this.port}`, ...this.headers }).map(
      ([name, value]) => `${name}: ${value}\r\n`,
    );
    const asking = `GET ${path} HTTP/1.1\r\n${lines.join("")}\r\n`;
    const end = performance.now() + seconds * 1000;
    let answers = 0;
    const drive = (): Promise<void> =>
      new Promise((resolve, reject) => {
        const socket = connect(this.port, "127.0.0.1", () => socket.write(asking)).on("error", reject);
        let due = 0;
        socket.on("data", (chunk: Buffer) => {
          if (due === 0) {
            const head = chunk.toString("latin1", 0, chunk.indexOf("\r\n\r\n") + 4);
            if (!head.startsWith("HTTP/1.1 200")) return void socket.destroy(new Error(head));
            due = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1]);
          }
          due -= chunk.length;
          if (due > 0) return;
          answers++;
          if (performance.now() < end) socket.write(asking);
          else socket.end(() => resolve());
        });
      });
    await Promise.all(Array.from({ length: connections }, drive));
    return answers / seconds;
  }

  close(): void {
    this.agent.destroy();
  }
}
