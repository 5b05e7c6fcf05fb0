// The tests, and the commands that they start, have a cache of their own and leave the user's alone.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup(): () => void {
  const folder = (process.env.SIDELOBE_CACHE_DIR = mkdtempSync(join(tmpdir(), "sidelobe-cache-")));
  return () => rmSync(folder, { recursive: true, force: true });
}
