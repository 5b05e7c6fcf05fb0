import { describe, expect, test } from "vitest";
import { checkStudy, mergeImport } from "../../server/index.js";
import { box, feeder, findingOf } from "../helpers.js";

const study = { stations: [feeder({ id: "A" })], note: "a key of the user's own" };

describe("merging", () => {
  test("new stations are added, and keys that Sidelobe doesn't know are kept", () => {
    const merged = mergeImport(study, { stations: [feeder({ id: "B" })] }).study;
    expect(merged).toEqual({ ...study, stations: [feeder({ id: "A" }), feeder({ id: "B" })] });
    expect(study.stations).toHaveLength(1);
  });

  test("a value is overwritten only on request, and the rest of the station stays", () => {
    const data = { stations: [{ id: "A", role: "proposed", antenna: { gainDbi: 50 }, missing: ["latDeg", "lonDeg"] }] };
    expect(() => mergeImport(study, data)).toThrow(/"A".*antenna\.gainDbi.*--replace/);
    const [station] = mergeImport(study, data, { replace: true }).study.stations;
    expect(station).toEqual({ ...study.stations[0], antenna: { ...study.stations[0].antenna, gainDbi: 50 } });
  });

  test("a pattern brings its own peak gain, and a relative one keeps the station's", () => {
    const absolute = { pattern: { offAxisDeg: [0, 180], gainDbi: [40, -10] }, gainDbi: 40 };
    expect(mergeImport(study, absolute).study.stations[0].antenna).toMatchObject(absolute);
    const relative = { pattern: { offAxisDeg: [0, 180], relativeDb: [0, -50] } };
    expect(mergeImport(study, relative).study.stations[0].antenna).toEqual({
      ...study.stations[0].antenna,
      ...relative,
    });
  });

  test("a track needs a station that moves", () => {
    const track = [{ latDeg: 30, lonDeg: -80 }];
    expect(() => mergeImport(study, { track })).toThrow(/is fixed.*--kind/);
    expect(() => mergeImport(study, { track }, { station: "Z" })).toThrow(/"Z".*: A/);
    const [station] = mergeImport(study, { track }, { kind: "esv" }).study.stations;
    expect([station.kind, station.track, station.latDeg]).toEqual(["esv", track, undefined]);
  });
});

test("a relative pattern gives the PFD of the same table in dBi, and is unknown without a peak gain", async () => {
  const pfd = async (antenna) => {
    const { latDeg, lonDeg } = feeder();
    const licenses = [{ id: "L", geometry: box(lonDeg + 1, latDeg, lonDeg + 2, latDeg + 1) }];
    const report = await checkStudy({ stations: [feeder({ antenna })], licenses });
    expect(report.warnings).toEqual([]);
    return findingOf(report, "boundary-pfd");
  };
  const offAxisDeg = [0, 5, 180];
  const absolute = await pfd({ gainDbi: 60, pattern: { offAxisDeg, gainDbi: [60, 10, -10] } });
  const pattern = { offAxisDeg, relativeDb: [0, -50, -70] };
  expect((await pfd({ gainDbi: 60, pattern })).value).toBe(absolute.value);
  expect((await pfd({ pattern })).status).toBe("unknown");
});
