// The study file. Defaults are left unfilled, so that the report can list the ones it used.
import * as z from "zod";
import {
  countTo,
  flag,
  frequencyMhz,
  id,
  latitudeDeg,
  listOf,
  longitudeDeg,
  numberIn,
  objectOf,
  oneOf,
  text,
} from "./fields.js";
import { LAST_PEA } from "./licenses.js";

export const EDITIONS = ["2010", "2024"] as const;
export const ENVELOPES = ["fcc-25.209", "itu-s465", "itu-s580"] as const;
export const MAX_STATIONS = 50_000;
const MAX_TABLE_ROWS = 100_000;

const patternTable = objectOf({
  offAxisDeg: listOf(numberIn(0, 180, "degrees"), MAX_TABLE_ROWS),
  gainDbi: listOf(numberIn(-150, 100, "dBi"), MAX_TABLE_ROWS),
});

const relativeTable = objectOf({
  offAxisDeg: patternTable.shape.offAxisDeg,
  relativeDb: listOf(numberIn(-250, 0, "dB relative to the peak gain"), MAX_TABLE_ROWS),
});

const antenna = objectOf({
  diameterM: numberIn(0.01, 500, "meters").optional(),
  gainDbi: numberIn(-10, 100, "dBi").optional().describe("Peak gain"),
  count: countTo(10_000, "antennas")
    .optional()
    .describe("How many such antennas at this place transmit on one frequency at once"),
  pattern: z
    .union([oneOf(ENVELOPES), patternTable, relativeTable], {
      error: `must be ${ENVELOPES.map((name) => `"${name}"`).join(", ")} or a table with offAxisDeg and gainDbi`,
    })
    .optional(),
  suppression: listOf(
    objectOf({ fromDeg: numberIn(0, 180, "degrees"), toDeg: numberIn(0, 180, "degrees"), db: numberIn(0, 100, "dB") }),
    100,
  )
    .optional()
    .describe("Off-axis angles over which the antenna must stay this far under its pattern"),
});

const pointing = objectOf({
  satelliteLonDeg: longitudeDeg.optional(),
  arcLonDeg: z.tuple([longitudeDeg, longitudeDeg], { error: "must be [west, east], in degrees" }).optional(),
  azimuthDeg: numberIn(0, 360, "degrees clockwise from true north").optional(),
  elevationDeg: numberIn(-10, 90, "degrees").optional(),
  minElevationDeg: numberIn(0, 90, "degrees").optional(),
}).describe("One of: satelliteLonDeg; arcLonDeg; azimuthDeg with elevationDeg; minElevationDeg");

const horizon = objectOf({
  azimuthDeg: listOf(numberIn(0, 360, "degrees clockwise from true north"), MAX_TABLE_ROWS),
  elevationDeg: listOf(numberIn(-30, 89, "degrees"), MAX_TABLE_ROWS),
});

const emission = objectOf({
  lowMhz: frequencyMhz.optional(),
  highMhz: frequencyMhz.optional(),
  eirpDensityDbwMhz: numberIn(-150, 200, "dBW/MHz").optional().describe("Clear-sky, on axis"),
  eirpDbw: numberIn(-150, 200, "dBW").optional().describe("Clear-sky, on axis: the total of the band"),
  carrierEirpDbw: numberIn(-150, 200, "dBW")
    .optional()
    .describe("One carrier's EIRP. The carrier may lie anywhere in the band"),
  carrierCount: countTo(1_000_000, "carriers").optional().describe("How many such carriers are on at once"),
  polarization: oneOf(["H", "V", "L", "R"]).optional(),
  designator: text
    .optional()
    .describe(
      "The emission designator, such as 36M0G7W, which gives a carrier's width. A third symbol of F means video",
    ),
});

const band = objectOf({ lowMhz: frequencyMhz, highMhz: frequencyMhz });

const timeError = "must be an ISO 8601 time with its zone, such as 2026-03-01T14:30:00Z";
const waypoint = objectOf({
  latDeg: latitudeDeg,
  lonDeg: longitudeDeg,
  time: text.refine((time) => /T.*(Z|[+-]\d\d:\d\d)$/.test(time) && !isNaN(Date.parse(time)), timeError).optional(),
});

const dateError = "must be a date, such as 2018-08-19";
const date = z.iso.date({ error: dateError });

const umfusRoutes = {
  holdsUmfusLicenses: flag.optional().describe("25.136: the applicant holds the UMFUS licenses for the whole contour"),
  authorizedOn: date.optional().describe("25.136: when the station was first authorized in its band"),
  filedOn: date.optional().describe("25.136: when its application was filed"),
};

const declarations = objectOf({
  ...umfusRoutes,
  byBand: listOf(objectOf({ ...band.shape, ...umfusRoutes }), 100)
    .optional()
    .describe("25.136: the three keys above, for a station in several of its bands"),
  sharesFrequencies: flag
    .optional()
    .describe("25.136: false if it never transmits on a frequency at the same time as an antenna beside it"),
  frequencyCoordinated: flag.optional().describe("25.203(c): coordination with terrestrial users is complete"),
  umfusCoordinated: flag
    .optional()
    .describe("25.136: coordination with the UMFUS licensees in the contour is complete"),
  ngsoMssFeederLink: flag
    .optional()
    .describe("25.203(j): it is a feeder link of a non-geostationary 1.6/2.4 GHz system"),
  protectionAreasCoordinated: flag.optional().describe("25.203(j)"),
  ngsoFeederBand: flag
    .optional()
    .describe("25.203(k): a non-geostationary system has or seeks feeder links in its band"),
  ngsoSharing: oneOf(["showing", "certification", "none"]).optional().describe("25.203(k)"),
  fadeCompensation: oneOf(["power-control", "other", "none"]).optional().describe("25.204(g)"),
  video: flag.optional().describe("25.206: it uplinks broadband video"),
  atis: flag.optional().describe("25.206: it has automatic transmitter identification"),
  lowestPower: flag.optional().describe("25.204(d): it uses the lowest power that gives the required quality"),
  rainFadeExcessDb: numberIn(0, 60, "dB")
    .optional()
    .describe("25.204(e): the most by which power control overshoots a fade"),
});

const satellite = objectOf({
  id,
  lonDeg: longitudeDeg.optional().describe("For a geostationary satellite"),
  altitudeKm: numberIn(100, 100_000, "km").optional().describe("For any other: its lowest height while it transmits"),
  downlinks: listOf(emission, 5000).optional(),
  eirpByArrival: objectOf({
    arrivalDeg: listOf(numberIn(0, 90, "degrees"), MAX_TABLE_ROWS),
    relativeDb: listOf(numberIn(-150, 0, "dB relative to the downlinks' peak EIRP"), MAX_TABLE_ROWS),
  }).optional(),
  canCeaseEmissions: flag.optional().describe("25.207"),
});

export const stationSchema = objectOf({
  id,
  role: oneOf(["proposed", "authorized"]),
  name: text.optional(),
  kind: oneOf(["fixed", "esv", "vmes"]).optional(),
  latDeg: latitudeDeg.optional(),
  lonDeg: longitudeDeg.optional(),
  track: listOf(waypoint, 200_000).optional().describe("For a vessel or a vehicle, in place of latDeg and lonDeg"),
  temporary: flag.optional().describe("A temporary fixed station owes no notice to Green Bank or Arecibo"),
  orbit: oneOf(["gso", "ngso"]).optional().describe("Needed only if the pointing names no geostationary satellite"),
  groundElevationM: numberIn(-500, 9000, "meters above sea level").optional(),
  antennaHeightM: numberIn(0, 1000, "meters above ground").optional(),
  antenna: antenna.optional(),
  pointing: pointing.optional(),
  horizon: horizon.optional(),
  shielding: objectOf({
    azimuthDeg: horizon.shape.azimuthDeg,
    lossDb: listOf(numberIn(0, 100, "dB"), MAX_TABLE_ROWS),
    measured: flag.optional().describe("False for a loss that is only planned, which is listed as an assumption"),
  })
    .optional()
    .describe("A loss by azimuth, which counts in the 25.136 contour and toward microwave links"),
  location: text.optional().describe("25.136: stations that name one location are collocated or contiguous"),
  emissions: listOf(emission, 5000).optional().describe("An empty list, with `receive`, says that it only receives"),
  receive: listOf(band, 5000).optional().describe("The bands in which it receives. Absent: not known"),
  powerControlDb: numberIn(0, 60, "dB").optional().describe("The most that uplink power control can add"),
  sharedWithTerrestrial: flag.optional(),
  declarations: declarations.optional(),
  figuresConfirmed: z.boolean().optional().describe("Figures that equal a preset's are this station's real ones"),
  missing: listOf(text, 100).optional().describe("Keys known to be lacking. A position may be absent only if listed"),
});

// Coordinates are checked by a plain loop: a schema is slow on a million vertices.
const geometry = z.looseObject(
  { type: oneOf(["Polygon", "MultiPolygon"]), coordinates: z.array(z.unknown(), { error: "must be a list of rings" }) },
  { error: "must be a GeoJSON Polygon or MultiPolygon" },
);

const eaError = "must be an Economic Area number, a whole number from 1 to 176";
const fipsError = 'must be a five-digit county FIPS code in quotes, such as "08069"';
const fips = z.string({ error: fipsError }).regex(/^\d{5}$/, { error: fipsError });
const peaError = `must be a Partial Economic Area number, a whole number from 1 to ${LAST_PEA}`;
export const licenseSchema = objectOf({
  id,
  service: oneOf(["umfus"]).optional().describe("Absent: the 24 GHz fixed service"),
  licensee: text.optional(),
  callSign: text.optional(),
  bands: listOf(band, 1000).optional().describe("The licensed frequencies"),
  contact: text.optional().describe("Who gets the letter"),
  address: text.optional(),
  ea: z.int({ error: eaError }).min(1, { error: eaError }).max(176, { error: eaError }).optional(),
  pea: z.int({ error: peaError }).min(1, { error: peaError }).max(LAST_PEA, { error: peaError }).optional(),
  counties: listOf(fips, 4000).optional().describe("For a UMFUS license, or a partitioned one"),
  geometry: geometry.optional(),
});

const applicant = objectOf({
  name: text.optional(),
  contact: text.optional().describe("Who signs the letters"),
  address: text.optional(),
  phone: text.optional(),
  email: text.optional(),
  fileNumber: text.optional().describe("The FCC's number for the application"),
});

const markedPlace = objectOf({
  kind: oneOf(["venue", "port"]),
  name: text.optional(),
  latDeg: latitudeDeg,
  lonDeg: longitudeDeg,
  radiusM: numberIn(10, 20_000, "meters, enough to hold the whole place"),
});

export const climateSchema = objectOf({
  deltaN: numberIn(0, 150, "N-units per km").optional().describe("The fall of refractivity in the lowest km"),
  n0: numberIn(200, 500, "N-units").optional().describe("The refractivity at sea level"),
  pressureHpa: numberIn(500, 1100, "hPa").optional().describe("Of the dry air"),
  temperatureC: numberIn(-60, 60, "°C").optional(),
});

export const objectiveSchema = objectOf({
  percent: numberIn(0.001, 50, "percent of the time"),
  dbwMhz: numberIn(-250, 0, "dBW/MHz"),
}).describe("The level that may be exceeded for that share of the time");

const objectives = listOf(objectiveSchema, 8).min(1, { error: "must have at least one objective" }).optional();

export const studySchema = objectOf({
  formatVersion: z.literal(1, { error: "must be 1; a higher number needs a later release of Sidelobe" }).optional(),
  name: text.optional(),
  applicant: applicant.optional().describe("For the letters and the exhibit"),
  rules: oneOf(EDITIONS).optional().describe("The edition of 47 CFR Part 25"),
  terrain: listOf(text, 1000).optional().describe("Elevation files, relative to the study"),
  boundaries: text.optional().describe("A county or Economic Area file, relative to the study"),
  diffraction: flag.optional().describe("25.136: subtract ITU-R P.526 diffraction over the terrain"),
  population: text.optional().describe("25.136: census blocks or a population GeoTIFF, relative to the study"),
  populationIsComplete: flag.optional().describe("25.136: nobody lives where the population file has no data"),
  countyPopulations: listOf(objectOf({ fips, population: numberIn(0, 1e8, "people") }), 4000)
    .optional()
    .describe("25.136: whole counties' populations, in place of the population file's sums"),
  places: z
    .union([text, listOf(text, 16)], { error: "must be a file's name, or a list of up to 16" })
    .optional()
    .describe("25.136: files of roads, railroads, transit routes, ports and venues, relative to the study"),
  markedPlaces: listOf(markedPlace, 1000).optional().describe("25.136: event venues and cruise ship ports, as circles"),
  noOtherVenuesOrPorts: flag.optional().describe("25.136: the contours hold no venue or port but those given"),
  placesAreComplete: flag.optional().describe("25.136: the places file holds every such place in the contours"),
  links: text.optional().describe("25.203(c): a table of microwave links or a ULS zip, relative to the study"),
  climate: climateSchema.optional().describe("25.203(c): for ITU-R P.452"),
  objectives: objectOf({ intoLink: objectives, fromLink: objectives }).optional().describe("25.203(c)"),
  stations: listOf(stationSchema, MAX_STATIONS),
  stationsAreComplete: flag.optional().describe("The study lists every authorized station that matters"),
  satellites: listOf(satellite, 10_000).optional(),
  licenses: listOf(licenseSchema, 20_000)
    .optional()
    .describe("Absent: not known. Empty: there are no 24 GHz fixed service licenses"),
});

export type Study = z.infer<typeof studySchema>;
export type Station = z.infer<typeof stationSchema>;
export type License = z.infer<typeof licenseSchema>;
export type Antenna = z.infer<typeof antenna>;
export type PatternTable = z.infer<typeof patternTable>;
export type RelativeTable = z.infer<typeof relativeTable>;
export type Pointing = z.infer<typeof pointing>;
export type HorizonTable = z.infer<typeof horizon>;
export type Emission = z.infer<typeof emission>;
export type FrequencyRange = z.infer<typeof band>;
export type Edition = (typeof EDITIONS)[number];
export type EnvelopeName = (typeof ENVELOPES)[number];
export type Waypoint = z.infer<typeof waypoint>;
export type Declarations = z.infer<typeof declarations>;
export type Objective = z.infer<typeof objectiveSchema>;
export type Satellite = z.infer<typeof satellite>;
