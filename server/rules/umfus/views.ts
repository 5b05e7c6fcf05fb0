import { travel, type Place } from "../../geo/geodesy.js";
import { lacksPowerControl } from "../../radio/inputs.js";
import { fixed, round } from "../../study/text.js";
import type { Finding, Plot, Probe } from "../../study/types.js";
import { seriesOf, steps } from "../drawing/series.js";
import type { RuleViews } from "../views.js";
import { CONTOUR_DBW_M2_MHZ, UMFUS_BANDS } from "./bands.js";
import { blocksBehind, rowOf } from "./blocks.js";
import { cutToLicense } from "./cut.js";
import type { UmfusContext } from "./data.js";
import { umfusExhibit } from "./exhibit.js";
import { bandUsers } from "./footprint.js";
import { umfusLayers, umfusMapNames } from "./layers.js";
import { umfusLetters } from "./letter.js";
import { umfusRemedies } from "./remedies/index.js";
import { siting } from "./siting/index.js";

function contourPlot(context: UmfusContext, { station, band, distanceKm }: Finding): Plot[] {
  const umfusBand = UMFUS_BANDS.find((each) => each.band[0] === band?.[0]);
  const footprint = umfusBand && bandUsers(context, umfusBand).find((user) => user.station.id === station)?.footprint;
  if (!footprint || !distanceKm) return [];
  const {
    isRound,
    farthest: { azimuthDeg },
  } = footprint;
  const distancesKm = steps(distanceKm / 20, 2 * distanceKm, 390);
  const pfdAt = (km: number): number =>
    footprint.pfd.atDb(travel(footprint.site, { azimuthDeg, distanceM: 1000 * km }));
  return [
    {
      kind: "contour",
      title: `PFD 10 m above the ground, from ${footprint.name}${isRound ? "" : ` at azimuth ${fixed(azimuthDeg, 1)}°`}`,
      caption: isRound ? "The contour is a circle." : "This is the direction in which the contour reaches farthest.",
      xLabel: "Distance, km",
      yLabel: "dBW/m²/MHz",
      series: [
        seriesOf(`PFD, ${footprint.model}`, "main", distancesKm, pfdAt),
        seriesOf("Contour level", "limit", [distancesKm[0], distancesKm.at(-1)!], () => CONTOUR_DBW_M2_MHZ),
      ],
    },
  ];
}

/** Under 25.136 only the antennas of one pad add, so the figure is the strongest pad's. */
function probeAboveGround(context: UmfusContext, place: Place): Probe {
  const users = UMFUS_BANDS.flatMap((band) => bandUsers(context, band)).filter(
    ({ station }) => station.role === "proposed",
  );
  const levelsDb = users.flatMap(({ footprint }) => footprint?.pfd.atDb(place) ?? []);
  return {
    applicantDbwM2Mhz: levelsDb.length > 0 ? round(Math.max(...levelsDb), 3) : undefined,
    limitDbwM2Mhz: CONTOUR_DBW_M2_MHZ,
    isPartial: levelsDb.length < users.length || users.some(({ station }) => lacksPowerControl(station)),
  };
}

export const views: RuleViews<UmfusContext> = {
  layers: (_, findings, context) => umfusLayers(context, findings),
  blocks: (finding, context) => blocksBehind(context, finding).map(rowOf),
  plots: (_, finding, context) => (finding.check === "umfus-contour" ? contourPlot(context, finding) : []),
  reading: (_, place, context) => probeAboveGround(context, place),
  letters: umfusLetters,
  cutToLicense,
  exhibit: umfusExhibit,
  siting,
  mapNames: umfusMapNames,
  remedies: umfusRemedies,
};
