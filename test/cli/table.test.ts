import { expect, test } from "vitest";
import { formatReport } from "../../server/cli/table.js";
import { checkStudy } from "../../server/index.js";

const station = (id: string, more = {}) => ({ id, role: "proposed", latDeg: 41.28, lonDeg: -104.74, ...more });
const rowsOf = (text: string) => text.split("\n").filter((line) => /^UNKNOWN {2}/.test(line));

test("a hundred stations with no antenna are one row, which names the keys to type", async () => {
  const stations = Array.from({ length: 100 }, (_, i) => station(`s${i}`, { latDeg: 41 + i / 100 }));
  const text = formatReport(await checkStudy({ rules: "2024", stations }), false);
  expect(text).toMatch(/^UNKNOWN: /);
  expect(rowsOf(text)).toEqual([expect.stringContaining("s0 and 99 more")]);
  expect(text).toMatch(/Keys for s0: .*antenna\.gainDbi/);
});

test("like findings are one row, with no figure that looks like a pass, and --all lists each", async () => {
  const dish = {
    antenna: { diameterM: 1, gainDbi: 65, pattern: "fcc-25.209" },
    pointing: { satelliteLonDeg: -102.8 },
    emissions: [{ lowMhz: 14_000, highMhz: 14_100, eirpDensityDbwMhz: 20 }],
  };
  const report = await checkStudy({ rules: "2024", stations: ["a", "b", "c"].map((id) => station(id, dish)) });
  const gainRows = (showsAll: boolean) =>
    rowsOf(formatReport(report, showsAll)).filter((row) => row.includes("antenna-gain"));
  expect(gainRows(false)).toEqual([expect.stringMatching(/a and 2 more +No FCC rule$/)]);
  expect(gainRows(true)).toHaveLength(3);
});
