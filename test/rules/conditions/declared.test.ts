import { expect, test } from "vitest";
import { checkStudy } from "../../../server/index.js";
import { checkOne, feeder, findingOf } from "../../helpers.js";

const inBand = (lowMhz, more = {}) => ({ emissions: [{ lowMhz, highMhz: lowMhz + 36, eirpDbw: 60, ...more }] });
const tracking = { ...inBand(29_200), pointing: { minElevationDeg: 10 } };
const video = inBand(14_100, { designator: "36M0F8F" });
const noControl = { powerControlDb: undefined };

test.each([
  ["ngso-feeder-link", inBand(29_200), {}, "not-applicable"],
  ["ngso-feeder-link", tracking, {}, "unknown"],
  ["ngso-feeder-link", tracking, { ngsoMssFeederLink: false }, "not-applicable"],
  ["ngso-feeder-link", tracking, { ngsoMssFeederLink: true }, "unknown"],
  ["ngso-feeder-link", tracking, { ngsoMssFeederLink: true, protectionAreasCoordinated: false }, "coordinate"],
  ["ngso-feeder-link", tracking, { ngsoMssFeederLink: true, protectionAreasCoordinated: true }, "pass"],
  ["ngso-sharing", {}, {}, "not-applicable"],
  ["ngso-sharing", {}, { ngsoFeederBand: true }, "unknown"],
  ["ngso-sharing", inBand(29_200), {}, "unknown"],
  ["ngso-sharing", { ...inBand(29_200), kind: "vmes" }, {}, "not-applicable"],
  ["ngso-sharing", inBand(29_200), { ngsoSharing: "certification" }, "pass"],
  ["ngso-sharing", inBand(29_200), { ngsoSharing: "none" }, "fail"],
  ["fade-compensation", {}, {}, "pass"],
  ["fade-compensation", noControl, {}, "unknown"],
  ["fade-compensation", noControl, { fadeCompensation: "other" }, "pass"],
  ["fade-compensation", noControl, { fadeCompensation: "none" }, "fail"],
  ["fade-compensation", { ...noControl, ...inBand(14_100) }, {}, "not-applicable"],
  ["horizon-eirp", noControl, { fadeCompensation: "power-control" }, "unknown"],
  ["identification", inBand(14_100, { designator: "36M0G7W" }), {}, "not-applicable"],
  ["identification", {}, { video: true }, "unknown"],
  ["identification", video, {}, "unknown"],
  ["identification", video, { atis: true }, "pass"],
  ["identification", video, { atis: false }, "fail"],
  ["lowest-power", {}, {}, "not-applicable"],
  ["lowest-power", {}, { lowestPower: false }, "fail"],
  ["rain-fade", {}, { rainFadeExcessDb: 0.99 }, "pass"],
  ["rain-fade", {}, { rainFadeExcessDb: 1 }, "pass"],
  ["rain-fade", {}, { rainFadeExcessDb: 1.01 }, "fail"],
])("%s, with %j and the declarations %j, is %s", async (check, changes, declarations, status) => {
  expect((await checkOne(feeder({ ...changes, declarations }), check)).status).toBe(status);
});

test("a satellite that cannot stop emitting fails 25.207", async () => {
  const satellites = [{ id: "sat", lonDeg: -100, canCeaseEmissions: false }];
  expect(findingOf(await checkStudy({ stations: [], satellites }), "cessation").status).toBe("fail");
});

test("a station with nothing but a position passes no check that needs more", async () => {
  const { findings } = await checkStudy({
    stations: [{ id: "a", role: "proposed", latDeg: 40.2, lonDeg: -105.2 }],
    licenses: [],
  });
  expect(findings.filter(({ status }) => status === "pass")).toEqual([]);
  expect(findings.filter(({ status }) => status === "unknown").length).toBeGreaterThan(8);
});
