// The baseline for repeated views: Express sending the bytes of a file, on the same HTTP server as `barewiki serve`.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import express from "express";
import { createExpressServer } from "../server/web/http/server.ts";

const body = readFileSync(process.argv[2] ?? "");
const app = express();
app.get("/{*path}", (_req, res) => {
  res.type("html").send(body);
});

const server = createExpressServer(app).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
console.log(`http://127.0.0.1:${port}/`);
