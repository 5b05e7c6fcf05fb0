// 25.203(c) on real terrain, beside a script that does the same, and then with ten times the links.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import * as tools from "./tools.js";

const ROUNDS = 9;

/** Each copy is moved by some meters, so that it has a path of its own. */
function tenTimes(table) {
  const [header, ...rows] = table
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const moved = ["txLatDeg", "rxLatDeg"].map((name) => header.indexOf(name));
  const copies = Array.from({ length: 10 }, (_, copy) =>
    rows.map((row) =>
      row.map((cell, i) => (i === 0 ? `${cell}-${copy}` : moved.includes(i) ? (cell - copy * 1e-4).toFixed(6) : cell)),
    ),
  );
  return [header, ...copies.flat()].join("\n");
}

function worstGapDb(ours, theirs) {
  const found = new Map(JSON.parse(ours.stdout).findings.map((each) => [each.check + each.subject, each.marginDb]));
  return Math.max(
    ...JSON.parse(theirs.stdout).findings.map((each) => Math.abs(found.get(each.check + each.subject) - each.marginDb)),
  );
}

function benchLinks() {
  const { emptyCache, row, seconds, timeCommand, writeStudy } = tools;
  const given = tools.readCase("bench-links");
  const links = resolve(tools.casePath("bench-links"), "..", given.links);
  const study = { ...given, links, terrain: [resolve(tools.referencePath("terrain/N44W072.hgt"))] };
  const path = writeStudy("bench-links", study);
  const python = tools.findPython("numpy, pyproj");
  // They take turns, so that a drift in the machine's speed falls on all three alike.
  const rounds = Array.from({ length: ROUNDS }, () => [
    tools.time(python, [tools.baselinePath("links_baseline.py"), path], { runs: 1 }),
    timeCommand(["check", path, "--json"], { runs: 1, before: emptyCache }),
    timeCommand(["check", path, "--json"], { runs: 1 }),
  ]);
  const [script, cold, cached] = [0, 1, 2].map(
    (i) => rounds.map((round) => round[i]).sort((a, b) => a.ms - b.ms)[ROUNDS >> 1],
  );
  row("links_baseline.py, 2,000 links", seconds(script.ms));
  const beside = ({ ms }) => `${seconds(ms)}, ${(script.ms / ms).toFixed(1)} times as fast`;

  row("check bench-links, empty cache", beside(cold), "2 times", 2 * cold.ms <= script.ms);
  row("The same, with the horizon cached", beside(cached), "2 times", 2 * cached.ms <= script.ms);
  row("The widest gap between the two margins", `${worstGapDb(cached, script).toFixed(3)} dB`);

  const more = tools.scratchPath("more-links.csv");
  writeFileSync(more, tenTimes(readFileSync(links, "utf8")));
  const large = tools.measureCommand(["check", writeStudy("more-links", { ...study, links: more }), "--json"], {
    runs: 3,
  });
  const growth = large.ms / cached.ms;
  row(
    "The same with 20,000 links",
    `${growth.toFixed(1)} times as long, ${large.memoryMb.toFixed(0)} MB`,
    "10 times",
    growth <= 10,
  );
}

export const benchmarks = { links: benchLinks };
