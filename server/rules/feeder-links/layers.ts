// The map layers of 25.203(l): license areas, contours, exceeding stretches and worst points.
import { validPolygons } from "../../geo/polygons/clip.js";
import { pfdContours } from "../../radio/pfd/contours/index.js";
import { exceedingStretches } from "../../radio/pfd/exceedance.js";
import type { Field } from "../../radio/pfd/field.js";
import { areaStyle, contourStyle, EXCEEDANCE_STYLE, STATUS_COLORS } from "../../study/colors.js";
import { howToSupply, need, ofStation } from "../../study/needs.js";
import { mostSerious, shownMarginDb } from "../../study/status.js";
import { decimal, exact, fixed, round } from "../../study/text.js";
import type { Finding, LayerFeature, Scope } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { areaGeometry, feature, pointGeometry } from "../drawing/features.js";
import { SMOOTHED_NOTE } from "../findings.js";
import type { RuleLayers } from "../views.js";
import { PFD_SCOPES } from "./boundary-pfd.js";
import { feederFields, licenseAreas, THRESHOLD_DBW_M2_MHZ, THRESHOLD_WM2, withoutPowerControl } from "./fields.js";
import type { LicenseArea } from "./fields.js";

const SCOPES: Scope[] = ["applicant", "cumulative"];
const SCOPE_NAMES: Record<Scope, string> = { applicant: "applicant", cumulative: "all stations" };
const LEVELS_DBW_M2_MHZ = [-6, -3, 0, 3, 6].map((offsetDb) => THRESHOLD_DBW_M2_MHZ + offsetDb);

function contourLayers(context: RuleContext): RuleLayers {
  const fields = feederFields(context);
  const traced = new Map<Field, ReturnType<typeof pfdContours>>();
  const features = SCOPES.flatMap((scope) => {
    const { field } = fields[scope];
    if (!field) return [];
    if (!traced.has(field)) traced.set(field, pfdContours(field, LEVELS_DBW_M2_MHZ));
    const drawn = traced.get(field)!.contours.filter(({ polygons }) => polygons.length > 0);
    return drawn.map(({ levelDbwM2Mhz, polygons, isSmoothed }) => {
      const threshold = levelDbwM2Mhz === THRESHOLD_DBW_M2_MHZ;
      const title = `${exact(levelDbwM2Mhz)} dBW/m²/MHz, ${SCOPE_NAMES[scope]}`;
      return feature(areaGeometry(polygons), {
        kind: "contour",
        levelDbwM2Mhz,
        scope,
        threshold,
        ...(isSmoothed && { smoothed: true, description: SMOOTHED_NOTE }),
        title: isSmoothed ? `${title} (smoothed)` : title,
        ...contourStyle(scope, threshold),
      });
    });
  });
  const warnings = [...traced.values()].flatMap((each) => each.warnings);
  const missing = [
    ...fields.cumulative.missing,
    ...withoutPowerControl(context).flatMap(({ id }) => ofStation(id, [need("powerControlDb")])),
  ];
  if (missing.length > 0) warnings.push(`The contours may be larger than drawn. ${howToSupply(missing)}`);
  return { features, warnings };
}

function findingFeatures(context: RuleContext, license: LicenseArea, finding: Finding): LayerFeature[] {
  const { point, value, status, othersOnly } = finding;
  if (!point || value === undefined) return [];
  const scope = finding.check === PFD_SCOPES.applicant.check ? "applicant" : "cumulative";
  const about = { subject: license.id, scope } as const;
  const worst = feature(pointGeometry(point), {
    kind: "worst-point",
    ...about,
    status,
    pfdDbwM2Mhz: value,
    marginDb: shownMarginDb(finding),
    othersOnly,
    title: `${license.id}: ${decimal(value)} dBW/m²/MHz, ${SCOPE_NAMES[scope]}`,
    description: finding.message,
    "marker-color": STATUS_COLORS[status],
  });
  if (status !== "coordinate") return [worst];
  const { lines, lengthM } = exceedingStretches(
    feederFields(context)[scope].field!,
    license.area!.polygons.flat(),
    THRESHOLD_WM2,
  );
  if (lines.length === 0) return [worst];
  const stretch = feature(
    { type: "MultiLineString", coordinates: lines },
    {
      kind: "exceedance",
      ...about,
      lengthKm: round(lengthM / 1000, 3),
      limitDbwM2Mhz: THRESHOLD_DBW_M2_MHZ,
      title: `${license.id}: ${fixed(lengthM / 1000)} km of boundary over the threshold, ${SCOPE_NAMES[scope]}`,
      ...EXCEEDANCE_STYLE,
    },
  );
  return [stretch, worst];
}

export function feederLayers(context: RuleContext, findings: readonly Finding[]): RuleLayers {
  const pfdFindings = findings.filter(({ check }) => SCOPES.some((scope) => PFD_SCOPES[scope].check === check));
  const areas: LayerFeature[] = [];
  const marks: LayerFeature[] = [];
  for (const license of licenseAreas(context)) {
    const { id, licensee, ea, area, label, ifLicensed } = license;
    const own = pfdFindings.filter(({ subject }) => subject === id);
    if (!area || own.length === 0) continue;
    const status = mostSerious([...own, ...findings.filter(({ barredBy }) => barredBy?.includes(id))]);
    const title = ifLicensed ? `${label}, if licensed` : `${id}: ${licensee ?? label}`;
    areas.push(
      feature(areaGeometry(ea === undefined ? validPolygons(area.polygons) : area.polygons), {
        kind: "license-area",
        id,
        licensee,
        ea,
        status,
        ifLicensed,
        title,
        ...areaStyle(STATUS_COLORS[status]),
      }),
    );
    marks.push(...own.flatMap((finding) => findingFeatures(context, license, finding)));
  }
  const contours = contourLayers(context);
  return { features: [...areas, ...contours.features, ...marks], warnings: contours.warnings };
}
