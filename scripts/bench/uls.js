// The memory that it takes to read an invented ULS microwave file of a million paths.
import { Zip, ZipDeflate } from "fflate";
import { appendFileSync, closeSync, openSync } from "node:fs";
import { measureCommand, row, scratchPath, seconds, writeStudy } from "./tools.js";

const PATHS = 1_000_000;
const LIMIT_MB = 1000;
// As in the FCC's own files, a path has about three frequency records, and one receiver in five has diversity.
const PATHS_PER_LICENSE = 2;
const MODULATIONS = 3;
const WIDTHS = { HD: 59, EN: 30, LO: 51, AN: 38, PA: 22, SG: 15, FR: 30, EM: 16 };
const CENTERS_MHZ = [5974.85, 6034.15, 6256.54, 6345.49, 10_795, 11_245, 18_765, 23_025];

const sexagesimal = (angleDeg) => [
  Math.floor(angleDeg),
  Math.floor(angleDeg * 60) % 60,
  ((angleDeg * 3600) % 60).toFixed(1),
];
const range = (length) => Array.from({ length }, (_, i) => i + 1);

/** Irrational steps spread the licenses evenly over the lower 48 states. */
function location(license, number) {
  const latDeg = 26 + 22 * ((license * 0.7548776662) % 1) + 0.1 * number;
  const westDeg = 70 + 53 * ((license * 0.569840291) % 1) + 0.05 * number ** 2;
  const position = [...sexagesimal(latDeg), "N", ...sexagesimal(westDeg), "W"];
  const fields = {
    6: "F",
    7: number > 1 ? "R" : "T",
    8: number,
    11: "2 MI NE ON COUNTY RD 14",
    18: 100.5 + (license % 900),
  };
  return { ...fields, ...Object.fromEntries(position.map((text, i) => [19 + i, text])), 42: `SITE ${license}` };
}

function antennas(license, path) {
  const dish = { 11: 20.5 + (license % 60), 12: "INVENTED ANTENNAS", 13: "HP8-59", 16: 1.4, 17: 41.3, 32: path };
  const diversity = license % 5 === 0 && { 20: 15.2, 21: 38.8 };
  return [
    { ...dish, 6: path, 7: 1, 9: "T" },
    { ...dish, ...diversity, 6: 1, 7: path + 1, 9: "R" },
  ];
}

const byPath = (fieldsOf) => (license) => range(PATHS_PER_LICENSE).flatMap((path) => fieldsOf(license, path));
const byModulation = (fieldsOf) =>
  byPath((license, path) => {
    const mhz = CENTERS_MHZ[(license + path) % CENTERS_MHZ.length].toFixed(8);
    return range(MODULATIONS).map((number) => fieldsOf(path, mhz, number));
  });
const ends = (path) => ({ 6: path, 7: 1, 8: path, 9: path + 1, 10: 1 });

const RECORDS = {
  HD: () => [{ 5: "A", 6: "CF", 7: "02/01/2021", 8: "02/01/2099" }],
  EN: (license) =>
    ["L", "CL"].map((type) => ({
      5: type,
      7: `Invented Carrier ${license}, LLC`,
      15: `${license} Main Street`,
      16: "Ault",
      17: "CO",
      18: 80610,
    })),
  LO: (license) => range(PATHS_PER_LICENSE + 1).map((number) => location(license, number)),
  AN: byPath(antennas),
  PA: byPath((_, path) => ({ ...ends(path), 12: "Fixed Point-to-Point", 13: "N" })),
  SG: byPath((_, path) => ({ ...ends(path), 11: 1 })),
  FR: byModulation((path, mhz, number) => ({
    6: 1,
    7: path,
    8: "FXO",
    10: mhz,
    20: 60.5 + number,
    21: "INVENTED RADIOS",
    26: number,
  })),
  EM: byModulation((path, mhz, number) => ({ 5: 1, 6: path, 7: mhz, 9: "30M0D7W", 11: "256QAM", 12: number })),
};

function writeUlsZip(path, pathCount) {
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    appendFileSync(path, chunk);
  });
  for (const [type, recordsOf] of Object.entries(RECORDS)) {
    const member = new ZipDeflate(`${type}.dat`, { level: 1 });
    zip.add(member);
    let text = "";
    for (let license = 1; license <= pathCount / PATHS_PER_LICENSE; license++) {
      const blank = [type, license, "", "", `WZ${license}`, ...Array(WIDTHS[type] - 5).fill("")];
      for (const fields of recordsOf(license)) text += `${Object.assign([...blank], fields).join("|")}\r\n`;
      if (text.length < 2 ** 20) continue;
      member.push(Buffer.from(text));
      text = "";
    }
    member.push(Buffer.from(text), true);
  }
  zip.end();
}

function report(work, { ms, memoryMb, stderr }) {
  if (!String(stderr).includes(`Read ${PATHS.toLocaleString("en-US")} paths`))
    throw new Error("Some paths were not read.");
  row(work, `${seconds(ms)}, ${memoryMb.toFixed(0)} MB`, `${LIMIT_MB} MB`, memoryMb < LIMIT_MB);
}

function benchMillionPaths() {
  const zip = scratchPath("l_micro.zip");
  writeUlsZip(zip, PATHS);
  const output = openSync(scratchPath("links.json"), "w");
  report("import links, a million paths, all kept", measureCommand(["import", "links", zip], { runs: 1, output }));
  closeSync(output);
  const study = writeStudy("denver", { stations: [{ id: "Denver", role: "proposed", latDeg: 39.7, lonDeg: -105 }] });
  report("The same, into a study", measureCommand(["import", "links", zip, "--into", study], { runs: 1 }));
}

export const benchmarks = { memory: benchMillionPaths };
