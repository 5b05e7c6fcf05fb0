// The study's keys as fields, one a line.
import type { EnvelopeName } from "../../server/study/types.js";
import { readArea, showArea } from "./areas.js";
import { choice, eastOrWest, flag, number, table, text, type Field } from "./field-kinds.js";
import { valueAt } from "./paths.js";
import {
  readArc,
  readBands,
  readCount,
  readCounties,
  readKilometers,
  readPea,
  readSuppression,
  showBands,
  showSuppression,
} from "./readers.js";

/** One of several ways to give a value: a fixed `value`, or `fields`. */
export interface Variant {
  label: string;
  value?: string;
  fields: Field[];
  isIn: (value: unknown) => boolean;
}

const ENVELOPES: Record<EnvelopeName, string> = {
  "fcc-25.209": "FCC 25.209 envelope",
  "itu-s465": "ITU-R S.465 envelope",
  "itu-s580": "ITU-R S.580 envelope",
};

export const AREA_SUGGESTIONS = "economic-areas";
const ID = text("id", "ID", { isRequired: true });
const joined = (separator: string) => (value: unknown) => (Array.isArray(value) ? value.join(separator) : "");
export const ONE_A_LINE = "One pair a line, by rising angle. You can paste two columns.";

export const STATION = [
  { ...ID, isHalf: true },
  choice("role", "Role", { proposed: "Proposed", authorized: "Authorized" }, { isRequired: true, isHalf: true }),
  text("name", "Name"),
  choice(
    "kind",
    "Kind",
    { fixed: "Fixed", esv: "Vessel (ESV)", vmes: "Vehicle (VMES)" },
    { placeholder: "Default: fixed" },
  ),
];

export const POSITION = [
  number("latDeg", "Latitude (°)", { suffix: (latDeg) => (latDeg < 0 ? "south" : "north") }),
  number("lonDeg", "Longitude (°)", { suffix: eastOrWest }),
];

export const HEIGHTS = [
  number("antennaHeightM", "Antenna height (m)", { placeholder: "Default: 0", hint: "Above ground" }),
  number("groundElevationM", "Ground level (m)", { placeholder: "Terrain, else 0", hint: "Above sea level" }),
];

export const ANTENNA = [
  number("antenna.diameterM", "Diameter (m)"),
  number("antenna.gainDbi", "Peak gain (dBi)"),
  text("antenna.count", "Number of antennas", {
    read: readCount,
    placeholder: "Default: 1",
    hint: "At this place, sending on one frequency at once",
  }),
  text("antenna.suppression", "Sidelobe suppression", {
    read: readSuppression,
    show: showSuppression,
    placeholder: "None",
    hint: "Under the pattern, such as 3 dB from 40° to 60°",
  }),
];

const patternTable = (label: string, key: string, column: string): Variant => ({
  label,
  fields: [
    table("antenna.pattern", `Off-axis angle (°), ${column}`, ["offAxisDeg", key], {
      hint: `${ONE_A_LINE} End at 180°.`,
    }),
  ],
  isIn: (pattern) => valueAt(pattern, key) !== undefined,
});

export const PATTERNS: Variant[] = [
  ...Object.entries(ENVELOPES).map(([value, label]) => ({
    label,
    value,
    fields: [],
    isIn: (pattern: unknown) => pattern === value,
  })),
  patternTable("A table, in dBi", "gainDbi", "gain (dBi)"),
  patternTable("A table, relative to the peak", "relativeDb", "level (dB)"),
];

const pointing = (label: string, ...fields: Field[]): Variant => ({
  label,
  fields,
  isIn: (value) => fields.some(({ path }) => valueAt({ pointing: value }, path) !== undefined),
});

export const POINTINGS = [
  pointing(
    "One geostationary satellite",
    number("pointing.satelliteLonDeg", "Satellite longitude (°)", {
      suffix: eastOrWest,
      isHalf: false,
      hint: "Such as 101 W or -101",
    }),
  ),
  pointing(
    "An arc of satellites",
    text("pointing.arcLonDeg", "Arc, west end to east end (°)", {
      read: readArc,
      show: joined(" to "),
      hint: "Such as 139 W to 72 W",
    }),
  ),
  pointing(
    "A fixed direction",
    number("pointing.azimuthDeg", "Azimuth (° true)"),
    number("pointing.elevationDeg", "Elevation (°)"),
  ),
  pointing("Anywhere above an elevation", number("pointing.minElevationDeg", "Lowest elevation (°)")),
];

export const EMISSION = [
  number("lowMhz", "From (MHz)"),
  number("highMhz", "To (MHz)"),
  number("eirpDensityDbwMhz", "EIRP density (dBW/MHz)", { replaces: ["eirpDbw"] }),
  number("eirpDbw", "Or total EIRP (dBW)", { replaces: ["eirpDensityDbwMhz"] }),
];

export const EMISSION_DETAILS = [
  choice(
    "polarization",
    "Polarization",
    { H: "Horizontal", V: "Vertical", L: "Left-hand", R: "Right-hand" },
    { placeholder: "Not given", isHalf: true },
  ),
  text("designator", "Designator", { isHalf: true, hint: "Such as 36M0G7W" }),
  number("carrierEirpDbw", "Carrier EIRP (dBW)", { hint: "Of one carrier" }),
  text("carrierCount", "Number of carriers", { read: readCount, isHalf: true, hint: "On at once" }),
];

const bands = (path: string, label: string, hint: string) =>
  text(path, label, { read: readBands, show: showBands, placeholder: "Not known", hint });

export const RECEIVE = [bands("receive", "Receive bands (MHz)", "Such as 3700–4200; 11700–12200, or “none”")];

export const POWER = [
  number("powerControlDb", "Power control (dB)", {
    placeholder: "Not known",
    isHalf: false,
    hint: "The most that it can add. Type 0 if there is none: a blank is not 0.",
  }),
];

export const HORIZON = [
  table("horizon", "Azimuth (° true), elevation (°)", ["azimuthDeg", "elevationDeg"], {
    placeholder: "From terrain, else 0° all around",
    hint: ONE_A_LINE,
  }),
];

export const DECLARATIONS = [
  flag("declarations.frequencyCoordinated", "Frequency coordination with terrestrial users is complete"),
  choice("declarations.fadeCompensation", "Rain fade compensation", {
    "power-control": "Power control",
    other: "Another method",
    none: "None",
  }),
  number("declarations.rainFadeExcessDb", "Most overshoot of a fade (dB)", {
    readAs: "powerControlDb",
    placeholder: "Not declared",
    isHalf: false,
  }),
  flag("declarations.lowestPower", "Uses the lowest power that gives the required quality"),
  flag("declarations.video", "Uplinks broadband video"),
  flag("declarations.atis", "Has automatic transmitter identification"),
  flag("declarations.ngsoMssFeederLink", "Is a feeder link of a non-geostationary 1.6/2.4 GHz system"),
  flag("declarations.protectionAreasCoordinated", "That link’s protection areas are coordinated"),
  flag("declarations.ngsoFeederBand", "A non-geostationary system has or seeks feeder links in its band"),
  choice("declarations.ngsoSharing", "What the application offers for that band", {
    showing: "A showing",
    certification: "A certification",
    none: "Nothing",
  }),
];

export const OPERATION = [
  choice(
    "orbit",
    "Satellite’s orbit",
    { gso: "Geostationary", ngso: "Non-geostationary" },
    { placeholder: "From the pointing" },
  ),
  flag("temporary", "Temporary fixed station", { placeholder: "Default: no" }),
  flag("sharedWithTerrestrial", "Shares its band with terrestrial services", { placeholder: "Default: yes" }),
];

export const SATELLITE = [
  ID,
  number("lonDeg", "Longitude (°)", {
    readAs: "satelliteLonDeg",
    suffix: eastOrWest,
    replaces: ["altitudeKm"],
    hint: "If geostationary",
  }),
  number("altitudeKm", "Or lowest height (km)", {
    read: readKilometers,
    replaces: ["lonDeg"],
    hint: "In any other orbit",
  }),
  flag("canCeaseEmissions", "Can cease emissions on command"),
];

export const ARRIVAL = [
  table("eirpByArrival", "Arrival angle (°), level under the peak (dB)", ["arrivalDeg", "relativeDb"], {
    placeholder: "The peak at every angle",
    hint: `${ONE_A_LINE} Run from 0° to 90°, with levels of 0 or less.`,
  }),
];

export const LICENSE = [
  ID,
  choice("service", "Service", { umfus: "UMFUS" }, { placeholder: "24 GHz fixed service" }),
  text("licensee", "Licensee"),
  text("callSign", "Call sign"),
  bands("bands", "Licensed bands (MHz)", "Such as 24250–24290; 25050–25090, or 27500–27925"),
  text("contact", "Contact", { hint: "Who gets the letter" }),
  text("address", "Address", { lines: 3 }),
];

export const LICENSE_AREA = [
  text("pea", "Partial Economic Area", { read: readPea, replaces: ["ea", "counties", "geometry"], hint: "Its number" }),
  text("ea", "Economic Area", {
    read: readArea,
    show: showArea,
    suggestions: AREA_SUGGESTIONS,
    replaces: ["pea", "counties", "geometry"],
    hint: "Its number or name",
  }),
  text("counties", "Or counties", {
    read: readCounties,
    show: joined(", "),
    lines: 2,
    replaces: ["ea", "pea", "geometry"],
    hint: "FIPS codes, such as 08069, 08123",
  }),
];

export const STATION_LIST = [flag("stationsAreComplete", "Every authorized station that matters is listed")];

export const APPLICANT = [
  text("applicant.name", "Applicant’s name"),
  text("applicant.contact", "Contact", { hint: "Who signs the letters" }),
  text("applicant.address", "Address", { lines: 3 }),
  text("applicant.phone", "Phone"),
  text("applicant.email", "Email"),
  text("applicant.fileNumber", "FCC file number"),
];
