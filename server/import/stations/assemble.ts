// From a station's rows and the defaults to the station itself.
import { lookAngles } from "../../geo/look-angles.js";
import { stationSchema, type Emission, type Pointing, type Station } from "../../study/schema.js";
import { antennasAtPlace } from "./counts.js";
import { emissionsOf, isReceiving, receiveBandsOf } from "./emissions.js";
import type { Group } from "./group.js";
import type { Remarks } from "./remarks.js";
import { defined, hasAny, type SiteValues, type StationRow } from "./row.js";
import { heightAboveGroundM, soundGainDbi } from "./sense.js";

/** What holds for the whole file. */
export interface FileFacts {
  defaults: StationRow;
  /** For a station that neither its rows nor the defaults give one. */
  role: Station["role"];
  isPerCarrier: boolean;
}

const nonEmpty = <T extends object>(values: T): T | undefined => (hasAny(values) ? defined(values) : undefined);
const eastwardDeg = (fromDeg: number, toDeg: number): number => (toDeg - fromDeg + 360) % 360;

function arcOf({ arcWestDeg, arcEastDeg }: SiteValues, row: number, remarks: Remarks): Pointing["arcLonDeg"] {
  if (arcWestDeg === undefined || arcEastDeg === undefined) {
    if (hasAny({ arcWestDeg, arcEastDeg })) remarks.warn(row, "the arc has only one end, and is not used.");
    return undefined;
  }
  // No station sees half of the orbit, so the shorter way between the ends is the arc.
  return eastwardDeg(arcWestDeg, arcEastDeg) <= 180 ? [arcWestDeg, arcEastDeg] : [arcEastDeg, arcWestDeg];
}

function pointingOf(site: SiteValues, row: number, remarks: Remarks): Pointing | undefined {
  const { satelliteLonDeg, azimuthDeg, elevationDeg, minElevationDeg } = site;
  const arcLonDeg = arcOf(site, row, remarks);
  if (arcLonDeg && satelliteLonDeg !== undefined) {
    if (eastwardDeg(arcLonDeg[0], satelliteLonDeg) > eastwardDeg(...arcLonDeg)) {
      remarks.fault(row, "satelliteLonDeg", satelliteLonDeg, "is outside the station's arc; give one or the other");
    }
  }
  const direction = nonEmpty({ azimuthDeg, elevationDeg });
  const isWhole = azimuthDeg !== undefined && elevationDeg !== undefined;
  const given = Object.entries({
    arc: nonEmpty({ arcLonDeg }),
    satellite: nonEmpty({ satelliteLonDeg }),
    "azimuth and elevation": isWhole ? direction : undefined,
    "minimum elevation": nonEmpty({ minElevationDeg }),
    "lone azimuth or elevation": isWhole ? undefined : direction,
  }).filter(([, pointing]) => pointing);
  if (given.length > 1) {
    const unused = given.slice(1).map(([name]) => name);
    remarks.warn(
      row,
      `a station has one pointing, so the ${given[0][0]} is used, and not the ${unused.join(" or the ")}.`,
    );
  }
  return given[0]?.[1];
}

/** A default never replaces a row's own way of pointing. It may complete an azimuth or an elevation. */
function filledPointing(site: SiteValues, defaults: SiteValues, row: number, remarks: Remarks): Pointing | undefined {
  const own = pointingOf(site, row, remarks);
  if (!own) return pointingOf(defaults, row, remarks);
  if ((own.azimuthDeg ?? own.elevationDeg) === undefined) return own;
  return defined({ azimuthDeg: defaults.azimuthDeg, elevationDeg: defaults.elevationDeg, ...own });
}

/** The study has one label for a station, so it takes whatever the id does not say. */
function nameOf({ name, licensee, callSign, antennaId }: SiteValues, id: string): string | undefined {
  const parts = [...new Set([name, licensee, callSign, antennaId && `antenna ${antennaId}`])];
  return parts.filter((part) => part && part !== id).join(", ") || undefined;
}

function checkedEmissions(row: StationRow, facts: FileFacts, remarks: Remarks): Emission[] {
  const emissions = emissionsOf(row, facts.defaults.emission, facts.isPerCarrier, remarks);
  const { lowMhz, highMhz } = emissions[0] ?? {};
  if (highMhz! - lowMhz! < 1e-6) {
    remarks.fault(row.number, "highMhz", highMhz, `must be over the band's lower edge (${lowMhz} MHz)`);
  }
  // Each cell is in range, but a value that is worked out from two may not be.
  for (const { path, message } of stationSchema.shape.emissions.safeParse(emissions).error?.issues ?? []) {
    const key = path[1] as keyof Emission;
    remarks.fault(row.number, key, emissions[Number(path[0])]?.[key], message);
  }
  return emissions;
}

export function assembleStation(group: Group, facts: FileFacts, remarks: Remarks): Station {
  const { defaults } = facts;
  const row = group.rows[0].number;
  const site = { ...defaults.site, ...group.site };
  const { latDeg, lonDeg, diameterM, pattern } = site;
  if (!site.role) {
    const why = facts.role === "authorized" ? "since the file has call signs" : "since the file has no call signs";
    remarks.warn(row, `no role is given, so it is ${facts.role}, ${why}. Only proposed stations are judged.`);
  }

  const listed = group.rows.filter(({ emission }) => hasAny(emission));
  const sent = listed.filter((each) => !isReceiving(each, defaults.emission, remarks));
  const onlyReceives = sent.length === 0 && (listed.length > 0 || defaults.emission.mode === "receive");
  if (sent.length === 0 && !onlyReceives) sent.push({ number: row, site, emission: {} });
  const emissions = sent.flatMap((each) => checkedEmissions(each, facts, remarks));

  const warn = (message: string) => remarks.warn(row, message);
  const gainDbi = soundGainDbi(site, emissions, warn);
  const antennaHeightM = heightAboveGroundM(site, warn);
  const pointing = filledPointing(group.site, defaults.site, row, remarks);
  if (latDeg !== undefined && lonDeg !== undefined && pointing?.satelliteLonDeg !== undefined) {
    if (lookAngles({ latDeg, lonDeg }, 0, pointing.satelliteLonDeg).elevationDeg < 0) {
      warn("the satellite is below the station's horizon. Check the sign of both longitudes.");
    }
  }
  const missing = [
    ...(site.isPowerControlPending && site.powerControlDb === undefined ? ["powerControlDb"] : []),
    ...(site.antennaAltitudeM !== undefined && antennaHeightM === undefined ? ["antennaHeightM"] : []),
  ];
  return defined({
    id: group.id,
    role: site.role ?? facts.role,
    name: nameOf(site, group.id),
    kind: site.kind,
    latDeg,
    lonDeg,
    groundElevationM: site.groundElevationM,
    antennaHeightM,
    antenna: nonEmpty({ diameterM, gainDbi, count: antennasAtPlace(site.antennaCount, row, remarks), pattern }),
    pointing,
    // With no row that transmits, the empty list says that it only receives.
    emissions: emissions.length > 0 || onlyReceives ? emissions : undefined,
    receive: receiveBandsOf(listed.length > 0 ? listed : group.rows, defaults.emission, remarks),
    powerControlDb: site.powerControlDb,
    missing: missing.length > 0 ? missing : undefined,
  });
}
