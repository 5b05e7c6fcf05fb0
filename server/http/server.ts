import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { InputError } from "../study/errors.js";
import { createApp, type AppOptions } from "./app.js";
import { Pool, type PoolOptions } from "./pool.js";
import { SILENCE_LIMIT_MS } from "./silence.js";
import { tokenFor } from "./token.js";

export const DEFAULT_PORT = 2520;

export interface ServerOptions extends AppOptions {
  /** 0 takes any free port. Default: 2520, or any free port if that is busy. */
  port?: number;
  /** Default: 127.0.0.1. On any address but a loopback one, a token is generated unless one is given. */
  host?: string;
  /** Runs the heavy work in worker threads, which need the build. Default: in this thread, with no limits. */
  pool?: PoolOptions;
}

export interface RunningServer {
  /** With no slash at the end. */
  url: string;
  token?: string;
  close(): Promise<void>;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function explainListenFailure(error: unknown, host: string, port: number): InputError {
  const code = codeOf(error);
  if (code === "EADDRINUSE" || code === "EACCES") {
    const cause = code === "EACCES" ? "this user may not listen on it" : "another program is using it";
    return new InputError({ field: "port", value: port, message: `${cause}; choose another, or 0 for any free port` });
  }
  const message = `cannot listen there (${code}); it must be a name or an address of this machine, such as 127.0.0.1`;
  return new InputError({ field: "host", value: host, message });
}

async function listen(server: Server, host: string, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, host), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, host, 0);
    throw explainListenFailure(error, host, port);
  }
}

function checkOptions({ port, dataDir }: ServerOptions): void {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
    throw new InputError({ field: "port", value: port, message: "must be a whole number from 0 to 65535" });
  }
  if (dataDir && existsSync(dataDir) && !statSync(dataDir).isDirectory()) {
    throw new InputError({ field: "data folder", value: dataDir, message: "must be a folder, not a file" });
  }
}

function urlOf(host: string, port: number): string {
  // "Every address" is not an address that a browser can open.
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}

export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  checkOptions(options);
  const host = options.host?.replace(/^\[(.*)\]$/, "$1") || "127.0.0.1";
  const token = tokenFor(host, options.token);
  const pool = options.pool && new Pool(options.pool);
  // By default Node drops a request after five minutes, however steadily it is arriving.
  const limits = { requestTimeout: 0, headersTimeout: SILENCE_LIMIT_MS };
  const server = createServer(limits, createApp({ run: pool?.run, ...options, token }));
  await listen(server, host, options.port);
  pool?.warm();
  return {
    url: urlOf(host, (server.address() as AddressInfo).port),
    token,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
      await pool?.close();
    },
  };
}
