import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, NO_BROWSER, settled, startServer, VIEWPORT } from "../../scripts/drive-page.js";
import { findBrowser } from "../../scripts/find-browser.js";

export interface Visit {
  page: Page;
  dataDir: string;
  /** Lets a console error pass that the test causes on purpose. */
  allowError: (pattern: RegExp) => void;
}

/**
 * Starts one server and one browser for a test file, and returns the function that declares its tests.
 * Each gets a new page, open on the first example, and fails on a console error or a request for another origin.
 */
export function browserTests(): (name: string, run: (visit: Visit) => Promise<void>) => void {
  const executablePath = findBrowser();
  if (!executablePath) {
    if (process.env.CI) throw new Error(`${NO_BROWSER} CI must run the browser tests.`);
    process.stderr.write(`Skipping the browser tests. ${NO_BROWSER}\n`);
    return (name, _run) => test.skip(name, () => {});
  }

  let server: Awaited<ReturnType<typeof startServer>>;
  let browser: Browser;
  beforeAll(async () => {
    server = await startServer();
    browser = await launchBrowser(executablePath);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.stop();
  });

  return (name, run) =>
    test(name, async () => {
      const context = await browser.newContext({ viewport: VIEWPORT, reducedMotion: "reduce" });
      context.setDefaultTimeout(60_000);
      const errors: string[] = [];
      const allowed: RegExp[] = [];
      const outsideRequests: string[] = [];
      await context.route(
        (url) => url.origin !== new URL(server.url).origin,
        (route) => {
          outsideRequests.push(route.request().url());
          return route.abort();
        },
      );
      try {
        const page = await context.newPage();
        page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
        page.on("pageerror", (error) => errors.push(error.message));
        await page.goto(server.url);
        await settled(page);
        await run({ page, dataDir: server.dataDir, allowError: (pattern) => allowed.push(pattern) });
        expect(errors.filter((error) => !allowed.some((pattern) => pattern.test(error)))).toEqual([]);
        expect(outsideRequests).toEqual([]);
      } finally {
        await context.close();
      }
    });
}
