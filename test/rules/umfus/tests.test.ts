// 25.136: the count of stations, and the declared ways to qualify.
import { describe, expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { feeder, findingOf } from "../../helpers.js";

const BANDS = { 24: [24750, 25250], 28: [27500, 28350], 47: [47200, 48200], 50: [50400, 51400] };
const station = (ghz, changes = {}) =>
  feeder({ emissions: [{ lowMhz: BANDS[ghz][0], highMhz: BANDS[ghz][1], eirpDensityDbwMhz: 10 }], ...changes });
const earlier = (count, ghz, changes = {}) =>
  Array.from({ length: count }, (_, i) =>
    station(ghz, { id: `old${i}`, role: "authorized", latDeg: 41.3 + 0.01 * i, ...changes }),
  );
const check = (...stations) => checkStudy({ rules: "2024", stations });
const inCounty = async (...stations) => findingOf(await check(...stations), "umfus-count", "county 56021");

describe("the count", () => {
  test("allows two others in the county, and not three", async () => {
    expect(await inCounty(station(24), ...earlier(2, 24))).toMatchObject({
      status: "pass",
      value: 2,
      rule: "25.136(e)(4)(i)",
    });
    expect(await inCounty(station(24), ...earlier(3, 24))).toMatchObject({ status: "fail", value: 3 });
  });

  test("allows 14 others in the PEA, and not 15", async () => {
    // Albany County is in Cheyenne's PEA.
    const inPea = async (count) =>
      findingOf(await check(station(47), ...earlier(count, 47, { lonDeg: -105.7 })), "umfus-count", "PEA 257");
    expect([(await inPea(14)).status, (await inPea(15)).status]).toEqual(["pass", "fail"]);
  });

  test("has no limit for the PEA in 27.5-28.35 GHz, and leaves out other bands", async () => {
    expect(findingOf(await check(station(28), ...earlier(5, 24)), "umfus-count")).toMatchObject({
      subject: "county 56021",
      value: 0,
    });
  });

  test("takes collocated stations as one, and those beside the applicant as none", async () => {
    expect((await inCounty(station(24), ...earlier(4, 24, { latDeg: 41.3 }))).value).toBe(1);
    expect((await inCounty(station(24), ...earlier(4, 24, { location: "Teleport" }))).value).toBe(1);
    expect((await inCounty(station(24), ...earlier(1, 24, { latDeg: 41.2808 }))).value).toBe(0);
    expect((await inCounty(station(24), ...earlier(1, 24, { latDeg: 41.281 }))).value).toBe(1);
  });

  test("does not join far stations by a location, and names those that it joins to the applicant", async () => {
    const location = "Laramie County";
    const others = [41.29, 41.35, 41.4, 41.45].map((latDeg, i) =>
      station(24, { id: `s${i}`, role: "authorized", latDeg, location }),
    );
    expect(await inCounty(station(24, { location }), ...others)).toMatchObject({
      status: "fail",
      value: 3,
      message: expect.stringContaining("That leaves out “s0” as collocated"),
    });
  });

  test("is unknown where a station with no band could be the third", async () => {
    const vague = station(24, { id: "vague", role: "authorized", latDeg: 41.5, emissions: undefined });
    expect((await inCounty(station(24), ...earlier(1, 24), vague)).status).toBe("pass");
    expect(await inCounty(station(24), ...earlier(2, 24), vague)).toMatchObject({
      status: "unknown",
      missing: ["emissions (vague)"],
    });
  });

  test("is marginal where the third is just over the county line", async () => {
    const across = station(24, { id: "across", role: "authorized", latDeg: 40.995 });
    expect(await inCounty(station(24), ...earlier(2, 24), across)).toMatchObject({ status: "pass", marginal: true });
  });
});

describe("the other ways to qualify", () => {
  const routeOf = async (ghz, declarations) => findingOf(await check(station(ghz, { declarations })), "umfus-route");

  test.each([
    [24, "2018-08-19", "2018-08-20"],
    [28, "2016-07-13", "2016-07-14"],
    [47, "2018-01-31", "2018-02-01"],
    [50, "2019-06-11", "2019-06-12"],
  ])("at %d GHz, a grant on %s is early enough, and one on %s is not", async (ghz, early, late) => {
    expect((await routeOf(ghz, { authorizedOn: early })).status).toBe("pass");
    expect((await routeOf(ghz, { authorizedOn: late, filedOn: late })).status).toBe("not-applicable");
  });

  test("an early filing needs a grant only in 27.5-28.35 GHz", async () => {
    expect(await routeOf(24, { filedOn: "2016-01-01" })).toMatchObject({ status: "pass", rule: "25.136(e)(3)" });
    expect((await routeOf(28, { filedOn: "2016-01-01" })).status).toBe("not-applicable");
    expect((await routeOf(28, { filedOn: "2016-01-01", authorizedOn: "2020-01-01" })).status).toBe("pass");
  });

  test("holding the licenses sets the four tests aside", async () => {
    const { findings } = await check(station(24, { declarations: { holdsUmfusLicenses: true } }), ...earlier(3, 24));
    const tests = findings.filter(({ rule }) => rule.startsWith("25.136(e)(4)"));
    expect(tests.map(({ status }) => status)).toEqual(Array(4).fill("not-applicable"));
  });

  test("coordination is due until it is declared complete", async () => {
    const statusOf = async (declarations) =>
      findingOf(await check(station(24, { declarations })), "umfus-coordination").status;
    expect([await statusOf({}), await statusOf({ umfusCoordinated: true })]).toEqual(["coordinate", "pass"]);
  });
});
