import { expect, test } from "vitest";
import { findingOf } from "../../helpers.js";
import { at, check2024, feature, rectangle, scratch } from "./population-fixtures.js";

const file = scratch();

async function judge(content: string | object[]) {
  const report = await check2024({ population: file(content), populationIsComplete: true });
  return { people: findingOf(report, "umfus-population").value, warnings: report.warnings.join("\n") };
}

const table = (header: string, rows: string[]): string =>
  [`${header},POP100,LON,LAT`, ...rows.map((row, i) => `${row},${at(10 * i, 0).join()}`)].join("\n");

test.each([
  ["SUMLEV", ["050,70", "160,70", "750,30", "750,40"]],
  ["GEO_ID", ["0400000US56,70", "1600000US5613900,70", "1000000US560210001001000,30", "1000000US560210001001001,40"]],
  ["GEOID", ["56021,70", "56021000100,70", "560210001001000,30", "560210001001001,40"]],
  ["STATE,COUNTY,TRACT,BLOCK", ["56,21,,,70", "56,21,100,,70", "56,21,100,1000,30", "56,21,100,1001,40"]],
])("summary rows that are told by %s are left out", async (header, rows) => {
  expect(await judge(table(header, rows))).toEqual({ people: 70, warnings: expect.stringContaining("2 summary rows") });
});

test("a tract with no blocks under it still counts", async () => {
  expect((await judge(table("SUMLEV,GEOID", ["140,56021000200,9", "750,560210001001000,30"]))).people).toBe(39);
});

const strips = (GEOID20: string, people: number[]) =>
  people.map((POP20, i) => feature(rectangle(10 * i, 0, 10 * i + 10, 50), { GEOID20, POP20 }));

test.each([
  ["the parts of one block", strips("560210001001000", [20, 20]), 20],
  ["blocks that differ", strips("560210001001000", [20, 20, 5]), 45],
  ["too many parts for one block", strips("560210001001000", Array(12).fill(20)), 240],
  ["a code that a spreadsheet rounded", strips("560210000000000", [20, 20]), 40],
])("one GEOID on %s", async (_, features, people) => {
  expect((await judge(features)).people).toBeCloseTo(people, 3);
});

// Laramie County had 100,512 people in 2020.
test("a county's sum is held against the census", async () => {
  expect((await judge(strips("", [60_000, 50_000]))).warnings).not.toContain("census has");
  expect((await judge(strips("", [100_000, 90_000]))).warnings).toMatch(/190,000 people in Laramie.*100,512/);
  await expect(judge(strips("", [4e6]))).rejects.toThrow(/4,000,000 people in Laramie/);
});

test("a table's positions must be near the United States", async () => {
  await expect(judge("POP20,LAT,LON\n5,41.28,104.74")).rejects.toThrow(/row 2.*minus sign/);
});

test("too many people under the code of no county are refused near a contour, and a warning elsewhere", async () => {
  const withStray = (GEOID20: string, eastM: number) => [
    ...strips("", [20]),
    feature(rectangle(eastM, 0, eastM + 10, 50), { GEOID20, POP20: 4e6 }),
  ];
  await expect(judge(withStray("569990001001000", 100))).rejects.toThrow(/4,000,020 people in Laramie/);
  expect((await judge(withStray("569990001001000", 200_000))).warnings).toMatch(/4,000,000 people in/);
  await expect(judge(withStray("", 200_000))).rejects.toThrow(/4,000,000 people in/);
  await expect(judge(withStray("091100001001000", 200_000))).rejects.toThrow(/4,000,000 people in/);
});
