import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeUserFile } from "../../server/formats/files.js";
import { scratchFolder } from "./terrain-fixtures.js";

vi.mock("node:fs/promises", async (load) => {
  const real = await load<{ rename: typeof rename }>();
  return { ...real, rename: vi.fn(real.rename) };
});

const { folder, write } = scratchFolder();
const onUnix = test.skipIf(process.platform === "win32");
const failRenameOnce = (code: string) => vi.mocked(rename).mockRejectedValueOnce(Object.assign(new Error(), { code }));

onUnix.each([
  [0o664, 0o077],
  [0o600, 0o000],
])("a save keeps the mode %i under the umask %i", async (mode, umask) => {
  const { path } = write("old");
  chmodSync(path, mode);
  const before = process.umask(umask);
  onTestFinished(() => void process.umask(before));
  await writeUserFile(path, "new");
  expect(statSync(path).mode & 0o777).toBe(mode);
});

onUnix("a save goes through a link to a file that does not exist yet", async () => {
  symlinkSync("target", join(folder, "link"));
  await writeUserFile(join(folder, "link"), "new");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, "target"), "utf8")).toBe("new");
});

test("a rename that is refused for a moment is tried again", async () => {
  const { path } = write("old");
  ["EPERM", "EBUSY", "EACCES"].forEach(failRenameOnce);
  await writeUserFile(path, "new");
  expect(readFileSync(path, "utf8")).toBe("new");
});

test("any other failure of the rename leaves the old file", async () => {
  const { path } = write("old");
  failRenameOnce("EROFS");
  await expect(writeUserFile(path, "new")).rejects.toThrow("read-only");
  expect(readFileSync(path, "utf8")).toBe("old");
});
