import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";

const COMMAND = join(import.meta.dirname, "..", "..", "dist", "cli.js");
const IDS = ["a", "b", "c", "d", "e", "f"];
/** The server is killed at this many acknowledged saves, while the other writers are in the middle of theirs. */
const KILL_AFTER = [7, 12, 20, 9, 31];

/** Large enough to take several writes. */
const revisionOf = (name: string, revision: number) => ({
  name,
  revision,
  stations: [],
  filler: String(revision % 10).repeat(700_000),
});

async function serve(dataDir: string) {
  const child = spawn(process.execPath, [COMMAND, "serve", "--port", "0", "--data-dir", dataDir], {
    env: { ...process.env, SIDELOBE_TOKEN: undefined },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const kill = () => void child.kill("SIGKILL");
  onTestFinished(kill);
  for await (const line of createInterface({ input: child.stdout })) {
    const url = /http:\/\/\S+/.exec(line)?.[0];
    if (url) return { studies: `${url}/api/studies`, kill, exited };
  }
  throw new Error("The server did not start. Run `npm run build` first.");
}

test("a server killed during saves loses none that it acknowledged, and leaves no broken file", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "sidelobe-kill-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true, force: true }));
  let server = await serve(dataDir);
  const writers = [];
  for (const id of IDS) {
    const made = await fetch(server.studies, { method: "POST", body: JSON.stringify(revisionOf(id, 0)) });
    writers.push({ id, acknowledged: 0, etag: made.headers.get("ETag") });
  }

  for (const killAfter of KILL_AFTER) {
    let saveCount = 0;
    // After a kill, each writer repeats its unanswered save, which the server may or may not have kept.
    await Promise.all(
      writers.map(async (writer) => {
        for (;;) {
          const answer = await fetch(`${server.studies}/${writer.id}`, {
            method: "PUT",
            headers: { "If-Match": writer.etag },
            body: JSON.stringify(revisionOf(writer.id, writer.acknowledged + 1)),
          }).catch(() => undefined);
          if (!answer) return;
          expect(answer.status).toBe(200);
          writer.acknowledged++;
          writer.etag = answer.headers.get("ETag");
          if (++saveCount === killAfter) server.kill();
        }
      }),
    );
    expect(await server.exited).toEqual([null, "SIGKILL"]);
    expect(saveCount).toBeGreaterThanOrEqual(killAfter);

    for (const { id, acknowledged } of writers) {
      const study = JSON.parse(readFileSync(join(dataDir, `${id}.study.json`), "utf8"));
      expect([acknowledged, acknowledged + 1]).toContain(study.revision);
      expect(study).toEqual(revisionOf(id, study.revision));
    }
    server = await serve(dataDir);
    const listed = await (await fetch(server.studies)).json();
    expect(listed.map(({ id, damage }) => damage ?? id).sort()).toEqual(IDS);
    expect(readdirSync(dataDir).sort()).toEqual(IDS.map((id) => `${id}.study.json`));
  }
});
