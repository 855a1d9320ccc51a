// The baseline for repeated views: Express sending the bytes of a file, and doing nothing else.
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import express from "express";

const body = readFileSync(process.argv[2] ?? "");
const server = express()
  .get("/{*path}", (_req, res) => void res.type("html").send(body))
  .listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`));
