// The fields of 25.136, which the page shows only in an edition that has that rule.
import { choice, eastOrWest, flag, number, table, text } from "./field-kinds.js";
import { readCountyPopulations, showCountyPopulations } from "./readers.js";
import { ONE_A_LINE } from "./study-fields.js";

const DATE = { isHalf: true, hint: "Such as 2018-08-19" };

const umfusRoutes = (prefix: string) => [
  flag(`${prefix}holdsUmfusLicenses`, "Holds the UMFUS licenses for the whole contour"),
  text(`${prefix}authorizedOn`, "Authorized on", DATE),
  text(`${prefix}filedOn`, "Filed on", DATE),
];

export const UMFUS_BAND = [
  number("lowMhz", "From (MHz)", { isRequired: true }),
  number("highMhz", "To (MHz)", { isRequired: true }),
  ...umfusRoutes(""),
];

export const UMFUS_STATION = [
  flag("declarations.umfusCoordinated", "Coordination with the UMFUS licensees is complete"),
  ...umfusRoutes("declarations."),
  flag("declarations.sharesFrequencies", "Sends on the same frequencies as an antenna beside it, at the same time", {
    placeholder: "Default: yes, so they add",
  }),
  text("location", "Location", { hint: "Stations with the same one, within 2 km, count as one" }),
  table("shielding", "Azimuth (° true), shielding (dB)", ["azimuthDeg", "lossDb"], {
    placeholder: "None",
    hint: ONE_A_LINE,
  }),
  flag("shielding.measured", "The shielding is measured", {
    placeholder: "Default: yes",
    hint: "If it is only planned, the report lists it as an assumption",
  }),
];

export const MARKED_PLACE = [
  text("name", "Name"),
  choice("kind", "Kind", { venue: "Event venue", port: "Cruise ship port" }),
  number("latDeg", "Latitude (°)"),
  number("lonDeg", "Longitude (°)", { suffix: eastOrWest }),
  number("radiusM", "Radius (m)", { readAs: "groundElevationM", hint: "Enough to hold the whole place" }),
];

export const UMFUS_STUDY = [
  flag("populationIsComplete", "Nobody lives where the population file has no data"),
  flag("noOtherVenuesOrPorts", "No event venue or cruise port is in the contours, but those given"),
  flag("placesAreComplete", "The places file has every road and place in the contours"),
  text("countyPopulations", "Whole counties’ populations", {
    read: readCountyPopulations,
    show: showCountyPopulations,
    lines: 2,
    placeholder: "The 2020 census",
    hint: "A FIPS code and a count on each line",
  }),
  flag("diffraction", "Subtract diffraction over the terrain", { placeholder: "Default: no" }),
];
