import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { openStore } from "../../server/store/index.js";
import { whileLocked } from "../../server/store/lock.js";
import { scratchFolder } from "../formats/terrain-fixtures.js";

vi.mock("node:module", async (load) => {
  const real = await load<{ createRequire: typeof createRequire }>();
  return { ...real, createRequire: vi.fn(real.createRequire) };
});

const scratch = scratchFolder();
const newStudy = () => join(mkdtempSync(join(scratch.folder, "data-")), "a.study.json");
const filesBeside = (study: string) => readdirSync(join(study, ".."));
const idsIn = (study: string) => JSON.parse(readFileSync(study, "utf8")).stations.map(({ id }) => id);

function importInto(study: string, id: string) {
  const { path } = scratch.write(`Site,Latitude,Longitude\n${id},41.2,-104.7\n`, `${id}.csv`);
  return spawn(process.execPath, [resolve("dist/cli.js"), "import", "stations", path, "--into", study]);
}

test("six imports at once into a new study all land, and leave nothing else", async () => {
  const [study, ids] = [newStudy(), ["a", "b", "c", "d", "e", "f"]];
  // Each is held at the lock, so that they all go for it together.
  const exits = await whileLocked(study, async () => {
    const children = ids.map((id) => importInto(study, id));
    const exits = children.map((child) => once(child, "exit"));
    await Promise.all(children.map((child) => once(child.stderr, "data")));
    await sleep(200);
    expect(filesBeside(study)).not.toContain("a.study.json");
    return exits;
  });
  expect(await Promise.all(exits)).toEqual(ids.map(() => [0, null]));
  expect(idsIn(study).sort()).toEqual(ids);
  expect(filesBeside(study)).toEqual(["a.study.json"]);
});

test("a closed standard error does not stop the merge", async () => {
  const study = newStudy();
  const child = importInto(study, "quiet");
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(idsIn(study)).toEqual(["quiet"]);
});

test("the server's save waits for the command, and then sees its change", async () => {
  const study = newStudy();
  const store = await openStore(join(study, ".."));
  const { id, version } = await store.create({ name: "a", stations: [] });
  const [saving] = await whileLocked(study, async () => {
    const saving = store.save(id, { stations: [{ id: "page" }] }, [version]).catch((error) => error);
    await sleep(200);
    writeFileSync(study, '{"stations": [{"id": "command"}]}');
    return [saving];
  });
  expect(await saving).toMatchObject({ kind: "changed" });
  expect(idsIn(study)).toEqual(["command"]);
});

test.skipIf(process.platform === "win32")("a link shares its study's lock", async () => {
  const [study, link] = [newStudy(), newStudy()];
  symlinkSync(study, link);
  await expect(whileLocked(study, () => whileLocked(link, async () => {}, 0))).rejects.toThrow("nothing was changed");
});

test("a holder keeps others out until it is killed", async () => {
  const study = newStudy();
  const program = `const fd = require("fs").openSync(process.argv[1], "w");
    console.log(require("fs-native-extensions").tryLock(fd));
    process.stdin.resume();`;
  const holder = spawn(process.execPath, ["-e", program, join(study, "..", ".a.study.json.sidelobe-lock")]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, "data");
  await expect(whileLocked(study, async () => {}, 0)).rejects.toThrow("another program is saving it");
  expect(await (await openStore(join(study, ".."))).list()).toEqual([]);
  holder.kill("SIGKILL");
  await once(holder, "exit");
  expect(await whileLocked(study, async () => "mine", 0)).toBe("mine");
  expect(filesBeside(study)).toEqual([]);
});

test.each(["with", "without"])("no change is lost %s the system's lock", async (how) => {
  if (how === "without") vi.mocked(createRequire).mockReturnValue(undefined);
  onTestFinished(() => void vi.mocked(createRequire).mockReset());
  const study = newStudy();
  await whileLocked(study, async () => writeFileSync(study, "0"));
  async function addOne() {
    const count = Number(readFileSync(study, "utf8"));
    await sleep(1);
    writeFileSync(study, String(count + 1));
  }
  await Promise.all(Array.from({ length: 30 }, () => whileLocked(study, addOne)));
  expect(readFileSync(study, "utf8")).toBe("30");
});
