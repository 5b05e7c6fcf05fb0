import { describe, expect, it } from "vitest";
import { startReading } from "../../server/formats/reading.js";
import { readTrack } from "../../server/import/track.js";
import type { ImportOptions } from "../../server/study/imports.js";

async function read(file: string, options?: ImportOptions) {
  const reading = startReading(options);
  const { data } = await readTrack(Buffer.from(file), reading);
  return { ...data, said: [...reading.notes, ...reading.warnings].join("\n") };
}

const [START, END] = ["2026-03-01T14:30:00Z", "2026-03-13T00:00:00Z"];
const TRACK = [
  { latDeg: 18.5, lonDeg: -66, time: START },
  { latDeg: 19, lonDeg: -67, time: END },
];
const csv = (start: string, end = END, header = "Time") => `Lat,Lon,${header}\n18.5,-66,${start}\n19,-67,${end}`;
const kml = (shape: string) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Placemark>${shape}</Placemark></kml>`;
const gpxPoint = (tag: string, i: number) =>
  `<${tag} lat="${TRACK[i].latDeg}" lon="${TRACK[i].lonDeg}"><time>${TRACK[i].time}</time></${tag}>`;

describe("tracks", () => {
  it.each([
    csv(START),
    csv("2026-03-01T10:30-04:00"),
    csv("1772375400"),
    csv("1-Mar-2026 2:30 PM"),
    csv("3/1/2026 14:30", "3/13/2026 12:00 AM"),
    csv("01.03.2026 14:30", "13.03.2026 00:00"),
    csv("2026-03-01 09:30", END, "Time (EST)"),
    csv("2026-03-01,14:30", "2026-03-13,0:00", "Date,Time"),
    `Lat,Lon,Time\n19,-67,${END}\n18.5,-66,${START}`,
    `<gpx><trk><trkseg>${gpxPoint("trkpt", 0)}${gpxPoint("trkpt", 1)}</trkseg></trk></gpx>`,
    `<gpx><trk><trkseg>${gpxPoint("trkpt", 0)}</trkseg><trkseg>${gpxPoint("trkpt", 1)}</trkseg></trk></gpx>`,
    `<gpx>${gpxPoint("wpt", 0)}${gpxPoint("wpt", 1)}</gpx>`,
    kml(
      `<gx:Track><when>${START}</when><when>${END}</when><gx:coord>-66 18.5 0</gx:coord><gx:coord>-67 19 0</gx:coord></gx:Track>`,
    ),
  ])("reads the same track from %j", async (file) => expect((await read(file)).track).toEqual(TRACK));

  it("reads a KML line, which has no times", async () => {
    const { track } = await read(kml("<LineString><coordinates>-66,18.5,0 -67,19,0</coordinates></LineString>"));
    expect(track).toEqual(TRACK.map(({ time, ...position }) => position));
  });

  it("says that it joined segments", async () => {
    const { track, said } = await read(
      '{"type":"MultiLineString","coordinates":[[[-66,18],[-66,19]],[[-67,19],[-67,20]]]}',
    );
    expect(track.map(({ latDeg }) => latDeg)).toEqual([18, 19, 19, 20]);
    expect(said).toMatch(/Joined 2 segments/);
  });

  it("says that it took a time with no zone as UTC", async () => {
    expect((await read(csv("2026-03-01 14:30"))).said).toMatch(/taken as UTC/);
  });

  it("refuses a date with two readings, until the user picks one", async () => {
    const file = csv("01/03/2026 14:30");
    await expect(read(file)).rejects.toThrow(/row 2, Time.*month or the day first/);
    expect((await read(file, { map: { Time: "time:dmy" } })).track).toEqual(TRACK);
  });

  it.each([
    [csv("2026-02-30 10:00"), /no real date/],
    [csv("14:30"), /has no date/],
    [csv("13/01/2026 10:00", "01/14/2026 10:00"), /row 3.*no real date/],
    [`${csv(START)}\n20,-68,${START}`, /row 4: its time.*before that of row 3/],
    [`${csv(START)}\n20,,${END}`, /row 4/],
    ["Lat,Lon\n", /no track/],
  ])("refuses %j", (file, cause) => expect(read(file)).rejects.toThrow(cause));
});
