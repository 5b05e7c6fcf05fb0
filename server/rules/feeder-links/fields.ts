// What the checks of 25.203(l) and the map share: the license areas, and the two PFD fields.
import { Area } from "../../geo/polygons/areas.js";
import { polygonsOf } from "../../geo/polygons/shapes.js";
import { fromDb } from "../../radio/decibels.js";
import { lacksPowerControl, mayUseBand, missingForPower, WIDEST_POWER_CONTROL_DB } from "../../radio/inputs.js";
import { Field } from "../../radio/pfd/field.js";
import type { Site } from "../../radio/site.js";
import type { Band } from "../../radio/spectrum/index.js";
import { runsOf } from "../../radio/spectrum/windows.js";
import { fixedLicenses } from "../../study/licenses.js";
import { asksFor, ofStation } from "../../study/needs.js";
import type { Need, Scope, Station } from "../../study/types.js";
import { perContext, type RuleContext } from "../context.js";

export const FEEDER_BAND: Band = [25_050, 25_250];
export const THRESHOLD_DBW_M2_MHZ = -114;
export const THRESHOLD_WM2 = fromDb(THRESHOLD_DBW_M2_MHZ);

export interface LicenseArea {
  id: string;
  licensee?: string;
  bands?: Band[];
  ea?: number;
  /** For a license of some counties: the Economic Areas that they are in. */
  eas?: number[];
  /** Undefined for an Economic Area or a county that the boundaries lack. */
  area: Area | undefined;
  label: string;
  /** How far the boundary may be from the true one. */
  errorM: number;
  ifLicensed?: true;
}

/** The study's licenses. With no list, any Economic Area might be licensed. */
function allLicenseAreas({ study, areas, countyGroups }: RuleContext): LicenseArea[] {
  const licenses = fixedLicenses(study);
  if (!licenses) {
    return areas.all.map((area) => ({
      id: `EA${area.ea}`,
      ea: area.ea,
      area,
      label: area.label,
      errorM: area.errorM,
      ifLicensed: true,
    }));
  }
  return licenses.map((license) => {
    const { id, licensee, ea, geometry, counties } = license;
    const named = { id, licensee, bands: license.bands?.map(({ lowMhz, highMhz }): Band => [lowMhz, highMhz]) };
    const label = `license area ${id}`;
    if (geometry) return { ...named, area: new Area(polygonsOf(geometry)), label, errorM: 0 };
    if (counties) return { ...named, label, ...countyGroups.get(license)! };
    const area = areas.get(ea!);
    return { ...named, ea, area, label: area?.label ?? `EA ${ea}`, errorM: area?.errorM ?? 0 };
  });
}

export const licenseAreas = perContext((context) =>
  allLicenseAreas(context).filter(({ id }) => context.trial?.subjects?.has(id) ?? true),
);

export interface ScopedField {
  /** Undefined where no proposed station has known power in the band. */
  field: Field | undefined;
  /** What the stations that might add to this field lack. */
  missing: Need[];
}

export const feederFields = perContext(({ study, sites, applicants, trial }): Record<Scope, ScopedField> => {
  const transmitters = sites.flatMap((site) => site.transmitter(FEEDER_BAND) ?? []);
  const proposed = transmitters.filter(({ site }) => site.isProposed);
  // A finding gives only the worst window, so a louder station in another channel would hide the one that is on trial.
  const onTrial = proposed.filter(({ site }) => site.id === trial?.station);
  const runs = runsOf(
    (onTrial.length > 0 ? onTrial : proposed).flatMap(({ site }) => site.spectrum.bands),
    FEEDER_BAND,
  );
  const alone = proposed.length > 0 ? new Field(proposed, runs, FEEDER_BAND) : undefined;
  const sum = alone && proposed.length < transmitters.length ? new Field(transmitters, runs, FEEDER_BAND) : alone;

  const siteOf = new Map<Station, Site>(sites.map((site) => [site.station, site]));
  // Power control that is not given is tried at its widest, and matters only where that would turn the result.
  const lacks = (station: Station, band: Band): Need[] =>
    (siteOf.get(station)?.missing(band) ?? missingForPower(station, band)).filter(
      (each) => !asksFor(each, "powerControlDb") || !lacksPowerControl(station),
    );
  const missingOf = (stations: Station[]): Need[] =>
    stations.flatMap((station) => ofStation(station.id, lacks(station, FEEDER_BAND)));

  // An authorized station matters only if it might share a window with the applicant.
  const missingAlone = missingOf(applicants.map(({ station }) => station));
  const sharesWindow = (station: Station): boolean =>
    missingAlone.length > 0 ||
    runs.some(
      ([lowMhz, highMhz]) => lacks(station, [Math.min(lowMhz, highMhz - 1), Math.max(highMhz, lowMhz + 1)]).length > 0,
    );
  const authorized = study.stations.filter((station) => station.role === "authorized" && sharesWindow(station));
  return {
    applicant: { field: alone, missing: missingAlone },
    cumulative: {
      field: sum?.transmitters.length === alone?.transmitters.length ? alone : sum,
      missing: [...missingAlone, ...missingOf(authorized)],
    },
  };
});

export const atWidestPowerControl = (site: Site): Site =>
  lacksPowerControl(site.station) ? site.with({ powerControlDb: WIDEST_POWER_CONTROL_DB }) : site;

/** The stations in the band whose power control is not given. */
export const withoutPowerControl = perContext(({ sites }) =>
  sites.filter(({ station }) => lacksPowerControl(station) && mayUseBand(station, FEEDER_BAND)),
);

/** The same fields, if every such station had the widest power control. */
export const loudestFields = perContext((context) =>
  feederFields(
    withoutPowerControl(context).length > 0 ? { ...context, sites: context.sites.map(atWidestPowerControl) } : context,
  ),
);
