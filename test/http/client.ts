import { request, type IncomingHttpHeaders } from "node:http";
import { afterAll, beforeAll } from "vitest";
import { startServer, type RunningServer, type ServerOptions } from "../../server/http/server.js";

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

interface Sending {
  body?: string | Uint8Array;
  headers?: Record<string, string>;
}

/** GET, or POST if there is a body. Unlike fetch, it sends the path and the Host header as given. */
export function send(url: string, path: string, { body, headers }: Sending = {}): Promise<Answer> {
  return new Promise((resolve, reject) => {
    request(url, { path, headers, method: body === undefined ? "GET" : "POST" }, (response) => {
      response.toArray().then((chunks) => {
        resolve({ status: response.statusCode!, headers: response.headers, text: Buffer.concat(chunks).toString() });
      }, reject);
    })
      .on("error", reject)
      .end(body);
  });
}

/** A server on a free loopback port, for the tests of one file or group. */
export function useServer(options: ServerOptions = {}) {
  let server: RunningServer;
  beforeAll(async () => {
    server = await startServer({ ...options, port: 0 });
  });
  afterAll(() => server.close());
  return { url: () => server.url, send: (path: string, sending?: Sending) => send(server.url, path, sending) };
}
