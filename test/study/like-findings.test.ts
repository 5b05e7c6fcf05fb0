import { expect, test } from "vitest";
import { likeFindings, namesIn, promptMessage, promptsIn } from "../../server/study/like-findings.js";
import { need, within } from "../../server/study/needs.js";
import type { Finding } from "../../server/study/types.js";

const finding = (more: Partial<Finding>): Finding => ({
  rule: "99.1",
  check: "owls",
  status: "fail",
  message: "Hoot.",
  ...more,
});
const namesOf = (findings: Finding[]) => likeFindings(findings).map(namesIn);
const lacking = (station: string, check: string, ...keys: string[]) =>
  finding({ station, check, status: "unknown", needs: keys.map((key) => need(key)) });

test("stations with the same task share a row, and the worst comes first", () => {
  const margins = { a: -1, b: -7, c: -2 };
  const rows = likeFindings(Object.entries(margins).map(([station, marginDb]) => finding({ station, marginDb })));
  expect(rows.map(namesIn)).toEqual(["b and 2 more"]);
  expect(rows[0].members.map(({ station }) => station)).toEqual(["b", "c", "a"]);
});

test.each([
  ["fail", [500, 900], "900 and 500"],
  ["pass", [100, 440], "440 and 100"],
] as const)("with no margin in dB, the worst %s goes by its limit", (status, values, names) => {
  expect(namesOf(values.map((value) => finding({ station: `${value}`, status, value, limit: 450 })))).toEqual([names]);
});

test.each<Partial<Finding>>([
  { status: "pass" },
  { rule: "99.2" },
  { check: "bats" },
  { band: [1, 2] },
  { othersOnly: true },
  { todo: "Move it." },
  { needs: [need("orbit")] },
])("a finding with %j has a row of its own", (difference) => {
  expect(namesOf([finding({ station: "a" }), finding({ station: "b", ...difference })])).toEqual(["a", "b"]);
});

test("the same field of another emission is the same task", () => {
  const findings = [0, 1].map((i) =>
    finding({ station: `s${i}`, needs: within(`emissions[${i}]`, [need("eirpDbw")]) }),
  );
  expect(namesOf(findings)).toEqual(["s0 and s1"]);
});

test("a few subjects keep their rows, and thousands are one, though each has its own to-do", () => {
  const links = Array.from({ length: 5000 }, (_, i) => finding({ subject: `L${i}`, todo: `Call ${i}.`, marginDb: -i }));
  expect(namesOf(links.slice(0, 3))).toEqual(["L0", "L1", "L2"]);
  expect(namesOf(links)).toEqual(["L4999 and 4999 more"]);
  expect(likeFindings(links)[0].members).toHaveLength(5000);
});

test("a pad's finding is one member, and names all its antennas", () => {
  const collocated = ["a", "b", "c"];
  const [row] = likeFindings(collocated.map((station) => finding({ station, collocated })));
  expect([namesIn(row), row.members.length]).toEqual(["a and 2 more", 1]);
});

test("a prompt takes in the checks that wait for an antenna, but no breach and no other task", () => {
  const rows = likeFindings([
    finding({ station: "a", check: "zone", needs: [need("antenna.gainDbi")] }),
    lacking("a", "horizon", "antenna.gainDbi", "antenna.pattern", "pointing"),
    lacking("a", "elevation", "pointing"),
    lacking("a", "video", "declarations.video"),
    lacking("b", "elevation", "pointing"),
  ]);
  expect(rows.map((row) => [row.isPrompt, namesIn(row), row.members.map(({ check }) => check)])).toEqual([
    [false, "a", ["zone"]],
    [true, "a", ["horizon", "elevation"]],
    [false, "a", ["video"]],
    [false, "b", ["elevation"]],
  ]);
  expect(promptMessage(rows[1])).toBe("2 checks cannot be run until the station is described.");
  expect(promptsIn(rows[1])[0].needs!.map(({ text }) => text)).toEqual([
    "antenna.gainDbi",
    "antenna.pattern",
    "pointing",
  ]);
});
