import { strFromU8 } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { coordinates, watts } from "../../server/study/text.js";
import { box, feeder, readCase } from "../helpers.js";
import { all, lettersOf } from "./read-documents.js";

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../data/examples/${name}.study.json`, import.meta.url), "utf8"));

// 0.09° of latitude is 9,995 m here, so the spreading loss is 90.99 dB and the PFD is -16 - 90.99 = -106.99.
const NEAR = box(-105, 41.37, -104.5, 41.5);
// 0.72° is 79.97 km: 109.05 dB, and -125.05.
const FAR = box(-105, 42, -104.5, 42.2);
const withLicenses = (licenses, more = {}) => ({ stations: [feeder()], licenses, ...more });
const NEIGHBORS = [
  { id: "L1", licensee: "Plains Wireless", ea: 141 },
  { id: "L2", licensee: "Other Wireless", ea: 142 },
];

describe("a licensee's letter", () => {
  test("works the PFD out term by term, with a map, the edition and the version", async () => {
    const { letters, maps, footers } = await lettersOf(
      withLicenses([{ id: "L1", licensee: "Plains Wireless", geometry: NEAR }]),
    );
    expect(letters).toHaveLength(1);
    expect(letters[0]).toContain("Request for coordination under 47 CFR § 25.203(l)");
    expect(letters[0]).toContain("L1 | Applicant alone, § 25.203(l) | −106.99 | 7.01 dB over");
    expect(letters[0]).toMatch(
      /new \(proposed\) \| 9\.995( \| [\d.]+){3} \| 53\.00 \| 6\.00 \| 65\.00 \| −10\.00 \| 90\.99 \| −106\.99/,
    );
    expect(letters[0]).toContain("41°16′48.0″ N, 104°44′24.0″ W");
    expect(letters[0]).toContain("reference envelope, not a measured pattern");
    expect(maps).toBe(1);
    expect(footers[0]).toContain(`October 1, 2010 edition · Calculated with Sidelobe ${manifest.version}`);
  });

  test("adds stations in watts, and sums the smallest in one row", async () => {
    const others = Array.from({ length: 9 }, (_, i) => feeder({ id: `old${i}`, role: "authorized" }));
    const { letters } = await lettersOf({ stations: [feeder(), ...others], licenses: [{ id: "L1", geometry: NEAR }] });
    // Three, nine and ten equal stations add 4.77, 9.54 and 10 dB.
    expect(letters[0]).toMatch(/3 more authorized[ |]+−102\.22 \| 30\.0\nSum, in watts[ |]+−96\.99/);
    expect(letters[0]).toContain("alone give −97.45 dBW/m²/MHz there, and the applicant adds 0.46 dB");
  });

  test("goes once to each licensee, in a US Letter section that starts at page 1", async () => {
    const { letters, document } = await lettersOf(
      withLicenses([
        { id: "L1", licensee: "Plains Wireless", geometry: NEAR },
        { id: "L2", licensee: "PLAINS  wireless ", geometry: NEAR, address: "1 Main St" },
        { id: "L3", geometry: NEAR },
        { id: "L4", geometry: NEAR },
        { id: "L5", licensee: "Far Wireless", geometry: FAR },
      ]),
    );
    expect(letters.map((letter) => letter.match(/feeder link and (.*)/)![1])).toEqual([
      "licenses L1 and L2",
      "license L3",
      "license L4",
    ]);
    expect(letters[0]).toContain("Plains Wireless\n1 Main St");
    const values = (tag, name) => all(document, tag).map((node) => node.getAttribute(name));
    expect(values("w:pgNumType", "w:start")).toEqual(["1", "1", "1"]);
    expect([values("w:pgSz", "w:w")[0], values("w:pgSz", "w:h")[0]]).toEqual(["12240", "15840"]);
  });

  test("has a blank addressee where the study has no license list", async () => {
    const { blanks, warnings } = await lettersOf({ stations: [feeder({ latDeg: 41.05 })] });
    expect(blanks).toEqual(expect.arrayContaining(["[licensee's name]", "[licensee's address]", "[call sign]"]));
    expect(blanks.join()).toContain("The license must be looked up");
    expect(blanks.filter((text) => text.includes("bars the site"))).toHaveLength(1);
    expect(warnings).toContain("More letters may be due");
  });

  test("is left out where others cause the exceedance, unless it is asked for", async () => {
    const weak = feeder({ emissions: [{ lowMhz: 25050, highMhz: 25250, eirpDensityDbwMhz: 13 }] });
    const study = {
      stations: [weak, feeder({ id: "old", role: "authorized" })],
      licenses: [{ id: "L1", geometry: NEAR }],
    };
    const whole = await lettersOf(study);
    expect(whole.letters[0]).toContain("No letter was written");
    expect(whole.warnings).toMatch(/No letter covers 1 license .*: L1\./);
    const { letters } = await lettersOf(study, { license: "L1" });
    expect(letters[0]).toContain("Request for coordination");
    expect(letters[0]).toContain("−146.99 | 32.99 dB under");
  });

  test("is a courtesy under the threshold, and claims nothing where an input is missing", async () => {
    const licenses = [{ id: "L1", geometry: FAR }];
    const [clear] = (await lettersOf(withLicenses(licenses), { license: "L1" })).letters;
    expect(clear).toContain("Courtesy notice");
    expect(clear).toContain("stays within the threshold");
    expect(clear).toContain("−125.05 | 11.05 dB under");

    const stations = [feeder(), feeder({ id: "second", antenna: { diameterM: 9, pattern: "fcc-25.209" } })];
    const [open] = (await lettersOf({ stations, licenses }, { license: "L1" })).letters;
    expect(open).toContain("at least −125.05 | Not settled");
    expect(open).toContain("The study lacks the antenna's peak gain (second)");
    expect(open).not.toMatch(/stays within|dB under/);
  });

  test("tells the licensee and the sender of a site in the licensed area, though the boundary passes", async () => {
    const study = { stations: [feeder({ latDeg: 39.7, lonDeg: -104.9 })], licenses: NEIGHBORS };
    const own = await lettersOf(study, { license: "L1" });
    expect(own.letters[0]).toContain("is in an Economic Area in which you are licensed (L1)");
    const other = await lettersOf(study, { license: "L2" });
    expect(other.letters[0]).not.toMatch(/in which you are licensed|Plains/);
    expect(other.warnings).toContain("The study fails on 1 finding: 25.203(l), Licensed area (new)");
    expect(other.blanks.join()).toContain("The study fails");
  });

  test("keeps the user's text as text", async () => {
    const name = "<w:b/>Hawaiʻi & Añasco − 5° 📡";
    const { letters, files } = await lettersOf(
      withLicenses(
        [{ id: "L1", licensee: name, contact: "A\u0000B\ud800C", address: "1 Main\r\n\r\nHilo\vHI", geometry: NEAR }],
        {
          applicant: { name: `${name}\u0007`, phone: "  " },
        },
      ),
    );
    expect(letters[0]).toContain(`A B C\n${name}\n1 Main\nHilo\nHI\n`);
    expect(letters[0]).toContain("[telephone]");
    for (const path of Object.keys(files).filter((each) => each.endsWith(".xml"))) {
      expect(strFromU8(files[path]), path).not.toMatch(/[^\P{Cc}\n\r\t]|\ufffd|<w:b\/>Hawai/u);
    }
  });
});

describe("notices", () => {
  test("Arecibo's has each item of 25.203(i)(1)", async () => {
    const study = example("arecibo-notice");
    Object.assign(study.stations[0], { powerControlDb: 3, temporary: false });
    study.stations[0].emissions[0].designator = "36M0G7W";
    const { letters } = await lettersOf(study);
    // 50 dBW/MHz over 36 MHz is 3.6 MW, or 65.56 dBW. A dipole's gain is 1.64.
    for (const item of [
      "HC3 Box 53995",
      "may be out of date",
      "Coordinates (NAD-83) | 18°09′00.0″ N, 65°49′48.0″ W",
      "Antenna height | 5 m above ground",
      "Ground elevation | 25 m above sea level",
      "Antenna gain | 47 dBi",
      "geostationary satellite at 87° W",
      "FCC rule part | 47 CFR Part 25",
      "Itinerant use | No: a permanent fixed station\n",
      "6000–6036 MHz | 36M0G7W | 50.00 | 65.56 | 63.41 (2.19 MW)",
      "With full power control |  |  | 68.56 | 66.41 (4.38 MW)",
    ]) {
      expect(letters[0]).toContain(item);
    }
  });

  test("what the study lacks, or leaves to a default, is a highlighted blank", async () => {
    const station = {
      id: "s",
      role: "proposed",
      latDeg: 18.15,
      lonDeg: -65.83,
      emissions: [{ lowMhz: 6000, highMhz: 6036 }],
    };
    const { blanks, letters } = await lettersOf({ stations: [station] });
    const wanted = [
      "applicant's name",
      "date",
      "signature",
      "ground elevation",
      "antenna height",
      "antenna gain",
      "EIRP",
    ];
    expect(blanks).toEqual(expect.arrayContaining([...wanted, "emission designator"].map((what) => `[${what}]`)));
    expect(letters[0]).not.toMatch(/\| 0 m|undefined|NaN|Infinity/);

    const zeros = await lettersOf({ stations: [{ ...station, groundElevationM: 0, antennaHeightM: 0 }] });
    expect(zeros.letters[0]).toContain("0 m above sea level\nAntenna height | 0 m above ground");
  });

  test("Green Bank's covers only the station in the quiet zone", async () => {
    const { letters } = await lettersOf(readCase("green-bank"));
    expect(letters).toHaveLength(1);
    expect(letters[0]).toContain("P.O. Box No. 2");
    // 3.6 MW less 53 dBi.
    expect(letters[0]).toContain("65.56 | 12.56 (18 W)");
    expect(letters[0]).toContain("quicksburg");
    expect(letters[0]).not.toContain("etam");
  });
});

describe("requests for vessels and vehicles", () => {
  // Pointing straight up, the horizon is 90° off axis, where the envelope gives 0 dBi in this band.
  const moving = (changes) => ({
    id: "m",
    role: "proposed",
    antenna: { diameterM: 1.2, gainDbi: 43, pattern: "fcc-25.209" },
    pointing: { azimuthDeg: 0, elevationDeg: 90 },
    emissions: [{ lowMhz: 14100, highMhz: 14110, eirpDbw: 60 }],
    ...changes,
  });

  test("TDRSS: the stretch of track, the power toward the horizon, and an excess", async () => {
    // Due north through the site, so the stretch is the zone's diameter.
    const track = [12, 15.5].map((latDeg) => ({ latDeg, lonDeg: 144 + 51 / 60 + 22 / 3600 }));
    const { letters, warnings } = await lettersOf({ stations: [moving({ kind: "esv", track })] });
    expect(letters[0]).toContain("47 CFR § 25.222(c)");
    expect(letters[0]).toContain("| 250.00 | 17.00 | 7.00\n");
    expect(letters[0]).toContain("EIRP | 17.00 dBW | 16.3 dBW | 0.70 dB over");
    expect(letters[0]).toContain("EIRP density | 7.00 dBW/MHz | 12.5 dBW/MHz | 5.50 dB under");
    expect(letters[0]).toContain("by at least 0.70 dB");
    expect(warnings).toContain("The study fails");
  });

  test("TDRSS: an unknown power is a blank", async () => {
    const { letters } = await lettersOf({
      stations: [moving({ kind: "vmes", latDeg: 31.88, lonDeg: -106.29, antenna: {} })],
    });
    expect(letters[0]).toContain("with NASA");
    expect(letters[0]).toContain("EIRP | [power] | [limit] | Not settled");
  });

  test("radio astronomy: a vehicle writes to NSF, and a vessel to NTIA", async () => {
    const here = { latDeg: 19.7, lonDeg: -155.1, emissions: [{ lowMhz: 14480, highMhz: 14490, eirpDbw: 50 }] };
    const { letters } = await lettersOf({
      stations: [moving({ ...here, kind: "vmes" }), moving({ ...here, id: "ship", kind: "esv" })],
    });
    expect(letters).toHaveLength(2);
    expect(letters[0]).toMatch(/National Science Foundation.*25\.226\(d\).*Mauna Kea.*30 days/s);
    expect(letters[1]).toMatch(/Interdepartment Radio Advisory Committee.*25\.222\(d\).*Mauna Kea/s);
    expect(letters[1]).not.toContain("30 days");
  });
});

test("with no letter due, the page says whether that is settled", async () => {
  const [settled] = (await lettersOf(withLicenses([]))).letters;
  expect(settled).toContain("None of these letters is due\n");
  expect(settled).toContain("No unknown finding leaves that open");
  for (const study of [{ stations: [feeder({ antenna: {} })], licenses: NEIGHBORS }, { stations: [] }]) {
    expect((await lettersOf(study)).letters[0]).toContain("That is still open");
  }
});

test("a marginal pass gets no letter, but a warning", async () => {
  // 1.4 dB more than the example's 1.52 dB margin leaves 0.12 dB, and 1.2 km of 31 km is worth 0.34 dB.
  const { letters, warnings } = await lettersOf({ stations: [feeder({ powerControlDb: 7.4 })], licenses: NEIGHBORS });
  expect(warnings).toMatch(/could turn 2 findings from a pass to a letter: .*L1/);
  expect(letters[0]).toContain("could turn 2 findings");
});

test("a license with no figure still gets a truthful letter", async () => {
  const [unmapped] = (await lettersOf(withLicenses([{ id: "Gulf", ea: 176 }]), { license: "Gulf" })).letters;
  expect(unmapped).toMatch(/cannot yet settle.*No figure.*lacks the boundary of the license area/s);
  const study = { ...example("arecibo-notice"), licenses: NEIGHBORS };
  const { letters } = await lettersOf(study, { license: "L1" });
  expect(letters).toHaveLength(1);
  expect(letters[0]).toContain("No proposed station transmits in that band");
});

test("rounding carries into the next minute and the next unit", () => {
  expect(coordinates([144.99999, -13.99999])).toBe("14°00′00.0″\u00a0S, 145°00′00.0″\u00a0E");
  expect([29.9999, -10].map(watts)).toEqual(["1\u00a0kW", "100\u00a0mW"]);
});

describe("antennas, carriers and frequencies", () => {
  const letterOf = async (station, license = {}) =>
    (await lettersOf({ stations: [feeder(station)], licenses: [{ id: "L1", geometry: NEAR, ...license }] })).letters[0];
  const band = { lowMhz: 25050, highMhz: 25250 };

  test("a total counts the carriers that are on, and then every antenna", async () => {
    const letter = await letterOf({
      antenna: { ...feeder().antenna, count: 4 },
      emissions: [{ ...band, eirpDensityDbwMhz: 50, carrierEirpDbw: 60, carrierCount: 2, designator: "10M0G7W" }],
    });
    // Two carriers add 3.01 dB, four antennas 6.02 dB, and power control 6 dB.
    expect(letter).toContain("10M0G7W | 50.00 | 63.01");
    expect(letter).toContain("Each carrier in it, 2 at once |  |  | 60.00");
    expect(letter).toContain("From all 4 antennas |  |  | 69.03");
    expect(letter).toContain("With full power control |  |  | 75.03");
    expect(letter).toMatch(/new \(proposed, 4 antennas\) \| 9\.995( \| [\d.]+){3} \| 56\.02/);
  });

  test("an unmodulated carrier has an EIRP and no density", async () => {
    const letter = await letterOf({ emissions: [{ ...band, eirpDbw: 75, designator: "N0N" }] });
    expect(letter).toContain("N0N | No bandwidth | 75.00");
  });

  test("the letter names the call sign, and speaks of overlap only where the license gives its bands", async () => {
    const over = await letterOf({}, { callSign: "WQAB123", bands: [{ lowMhz: 25050, highMhz: 25090 }] });
    expect(over).toContain("L1 (call sign WQAB123)");
    expect(over).toContain("frequencies overlap those of L1 (25050–25090 MHz)");
    expect(await letterOf({}, { bands: [{ lowMhz: 24250, highMhz: 24290 }] })).toContain("do not overlap those of L1");
    expect(await letterOf({})).not.toContain("overlap those");
  });

  test("a pad gets one 25.136 letter, with each of its antennas", async () => {
    const stations = [feeder({ id: "a" }), feeder({ id: "b" }), feeder({ id: "apart", latDeg: 41.5 })];
    const { letters } = await lettersOf({ rules: "2024", stations });
    expect(letters.map((letter) => letter.match(/(?<=Proposed station: ).+/g)).sort()).toEqual([
      ["2 like antennas"],
      ["apart"],
    ]);
    expect(letters.join()).toMatch(/\na \| 41°.*\nb \| 41°/);
  });

  test("a station that owes 25.203(c) notices is not told that no letter is due", async () => {
    const emissions = [{ lowMhz: 5925, highMhz: 6425, eirpDensityDbwMhz: 30 }];
    const teleport = feeder({ antenna: { ...feeder().antenna, gainDbi: 53 }, emissions });
    const [page] = (await lettersOf({ stations: [teleport], licenses: [] })).letters;
    expect(page).toMatch(/No letter was written.*must still act: 25\.203\(c\).*Not checked: /s);
    expect(page).not.toContain("is due\n");
  });
});
