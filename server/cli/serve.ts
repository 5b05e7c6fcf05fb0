import { isLoopback } from "../http/guards.js";
import { startServer } from "../http/server.js";
import { InputError } from "../study/errors.js";
import { print } from "./output.js";

function numberSetting(name: string, least: number, most: number, unit: string): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  if (Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError({ field: name, value: text, message: `must be a number of ${unit} from ${least} to ${most}` });
}

/** Resolves once the server listens. It then runs until the process is stopped. */
export async function serve(options: { port?: number; host?: string; dataDir?: string }): Promise<void> {
  const pool = {
    timeLimitS: numberSetting("SIDELOBE_TIME_LIMIT_S", 1, 86_400, "seconds"),
    memoryLimitMb: numberSetting("SIDELOBE_MEMORY_LIMIT_MB", 128, 1_000_000, "megabytes"),
  };
  const { url, token } = await startServer({ ...options, pool, token: process.env.SIDELOBE_TOKEN?.trim() });
  // A token that the user chose stays out of the logs.
  const generated = token !== undefined && token !== process.env.SIDELOBE_TOKEN?.trim();
  print(`Sidelobe is at ${url}${generated ? `/?token=${token}` : ""}\n`);
  if (token && !generated) console.error("In a browser, add /?token= and the value of SIDELOBE_TOKEN to that address.");
  if (options.host && !isLoopback(options.host)) {
    console.error(
      "Other machines can connect with the token. The traffic is not encrypted: put an HTTPS proxy in front.",
    );
  }
}
