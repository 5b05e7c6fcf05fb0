import { afterEach, expect, test, vi } from "vitest";
import { request } from "../../client/api.js";

const busy = (headers = {}) => new Response('{"error": "Busy"}', { status: 503, headers });

function answerWith(...responses: Response[]) {
  const fetch = vi.fn(() => Promise.resolve(responses.shift()));
  vi.stubGlobal("fetch", fetch);
  return fetch;
}

afterEach(() => vi.useRealTimers().unstubAllGlobals());

test("the page asks again when Retry-After says", async () => {
  vi.useFakeTimers();
  const fetch = answerWith(busy({ "Retry-After": "2" }), new Response("done"));
  const answer = request("check");
  await vi.advanceTimersByTimeAsync(1999);
  expect(fetch).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1);
  expect(await (await answer).text()).toBe("done");
});

test.each([
  [{ "Retry-After": "0" }, 2],
  [{ "Retry-After": "3600" }, 1],
  [{}, 1],
])("with %o, the page gives up after %i tries", async (headers, tries) => {
  const fetch = answerWith(busy(headers), busy(headers), new Response("done"));
  await expect(request("check")).rejects.toMatchObject({ status: 503, message: "Busy" });
  expect(fetch).toHaveBeenCalledTimes(tries);
});
