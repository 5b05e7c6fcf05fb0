import { isLoopback } from "../http/guards.js";
import { startServer } from "../http/server.js";

/** Resolves once the server listens. It then runs until the process is stopped. */
export async function serve(options: { port?: number; host?: string; dataDir?: string }): Promise<void> {
  const { url, token } = await startServer({ ...options, token: process.env.SIDELOBE_TOKEN?.trim() });
  // A token that the user chose stays out of the logs.
  const generated = token !== undefined && token !== process.env.SIDELOBE_TOKEN?.trim();
  console.log(`Sidelobe is at ${url}${generated ? `/?token=${token}` : ""}`);
  if (token && !generated) console.error("In a browser, add /?token= and the value of SIDELOBE_TOKEN to that address.");
  if (options.host && !isLoopback(options.host)) {
    console.error(
      "Other machines can connect with the token. The traffic is not encrypted: put an HTTPS proxy in front.",
    );
  }
}
