// Reaches the network through the proxies that the environment names. Node's own fetch ignores them.
// undici can read the variables too, but it prints a warning, and does not take census.gov to cover its subdomains.
import { Agent, Pool, ProxyAgent, type Dispatcher } from "undici";
import { InputError } from "../study/errors.js";

/** Lower case comes first, as in curl. */
const setting = (name: string): string => (process.env[name.toLowerCase()] || process.env[name] || "").trim();

const withoutBrackets = (host: string): string => host.replace(/[[\]]/g, "");

/** NO_PROXY lists hosts, each with its subdomains and perhaps a port, or is * for all. */
function isExempt({ hostname, port, protocol }: URL): boolean {
  const host = withoutBrackets(hostname);
  const names = [`.${host}`, `.${host}:${port || (protocol === "https:" ? 443 : 80)}`];
  const entries =
    withoutBrackets(setting("NO_PROXY"))
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  return entries.some((entry) => entry === "*" || names.some((name) => name.endsWith(entry.replace(/^\*?\.?/, "."))));
}

export function proxyFor(url: URL): URL | undefined {
  const field = url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const text = setting(field);
  if (!text || isExempt(url)) return undefined;
  const address = text.includes("://") ? text : `http://${text}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value is not shown, since it may hold a password.
  throw new InputError({ field, message: "must be an http:// or https:// address, such as http://proxy:8080" });
}

/** It chooses for each host, so a redirect takes its own way. */
export const connections = (): Dispatcher =>
  new Agent({
    factory(origin) {
      const proxy = proxyFor(new URL(origin));
      // Many proxies allow a tunnel only for HTTPS.
      return proxy ? new ProxyAgent({ uri: proxy.href, proxyTunnel: false }) : new Pool(origin);
    },
  });
