// How a pad would fare under 25.136 at any position.
import type { Place } from "../../../geo/geodesy.js";
import { boxOf, type Box } from "../../../geo/polygons/shapes.js";
import { isPlaced } from "../../../radio/site.js";
import { bandsOverlap, Spectrum } from "../../../radio/spectrum/index.js";
import { movePad } from "../../../study/collocated.js";
import { distinctNeeds, showNeeds } from "../../../study/needs.js";
import type { CellLook } from "../../../study/siting.js";
import { round } from "../../../study/text.js";
import type { Station } from "../../../study/types.js";
import type { RuleContext } from "../../context.js";
import { showBands } from "../../findings.js";
import type { RuleSiting, SiteJudge } from "../../views.js";
import { UMFUS_BANDS, umfusBandsOf } from "../bands.js";
import { countyAt } from "../counties.js";
import { umfusOf, type UmfusContext } from "../data.js";
import { qualifies } from "../routes.js";
import { BandJudge, TESTS } from "./band-judge.js";

const BAR_LOOKS: Record<string, CellLook> = {
  "umfus-population": "over-cap",
  "umfus-places": "on-place",
  "umfus-count": "too-many",
};

const SCOPE = [
  "A pass covers the tests of the number of stations, the people, and the roads and places. Coordination with the UMFUS licensees is still due at any site.",
  "The protected zones are looked up only where the site passes, or might with more input.",
  "The people are those of the county or PEA that is nearest its cap, with the other stations' contours. Overlaps count once.",
];

/** The station's county, cut to the blocks at hand. */
function homeBox(context: RuleContext, station: Station): Box | undefined {
  const data = umfusOf(context);
  const box = isPlaced(station) ? countyAt(data, station)?.area.box : undefined;
  // A county that crosses 180° has a box around the world.
  if (!box || box[2] - box[0] > 180) return undefined;
  const blocks = data.population?.content.blocksIn?.(box) ?? [];
  if (blocks.length === 0 || context.study.populationIsComplete) return box;
  const held = boxOf(blocks.map((block) => [[block.box.slice(0, 2), block.box.slice(2)]]));
  return box.map((deg, i) => (i < 2 ? Math.max(deg, held[i]) : Math.min(deg, held[i]))) as Box;
}

function judge(context: RuleContext, pad: Station[]): SiteJudge {
  const data = umfusOf(context);
  const stays = ({ id }: { id: string }): boolean => !pad.some((station) => station.id === id);
  const rest: UmfusContext = {
    ...data,
    study: { ...data.study, stations: data.study.stations.filter(stays) },
    sites: data.sites.filter(stays),
  };
  const placed = movePad(pad, isPlaced(pad[0]) ? pad[0] : { latDeg: 0, lonDeg: 0 });
  const bands = UMFUS_BANDS.filter((band) => pad.some((station) => umfusBandsOf(station).includes(band)));
  const judges = bands.map((band) => new BandJudge(rest, placed, band));
  const outcomesAt = ({ latDeg, lonDeg }: Place) => judges.map((each) => each.at({ latDeg, lonDeg }));
  const caveats = [
    !data.population?.content.blocksIn &&
      "No position can pass without census blocks and their outlines. The map does not read a grid or points.",
    !data.places && "No position can pass without a file of the roads, railroads and venues.",
    bands.some((band) => pad.some((station) => qualifies(station, band))) &&
      "The declared way to qualify may not hold at another site, so the map runs the tests.",
    SCOPE[0],
  ];
  return {
    at(site, _home, obstacle) {
      if (obstacle?.status === "out-of-view") return obstacle;
      const outcomes = outcomesAt(site);
      const shareOf = ({ people, capPeople }: { people: number; capPeople: number }) => people / capPeople || 0;
      const worst = outcomes
        .flatMap(({ counts }) => counts)
        .sort((a, b) => shareOf(b) - shareOf(a))
        .at(0);
      const stations = outcomes.flatMap(({ otherStations }) => otherStations ?? []);
      const figures = {
        people: worst && round(worst.people, 1),
        capPeople: worst && round(worst.capPeople, 4),
        otherStations: stations.length > 0 ? Math.max(...stations) : undefined,
      };
      const bars = outcomes.flatMap((outcome) => outcome.bars);
      if (bars.length > 0) {
        const reason = [...new Set(bars.map((bar) => bar.reason))].join(" ");
        return { status: "barred", look: BAR_LOOKS[bars[0].check], ...figures, reason };
      }
      if (obstacle) return { ...obstacle, ...figures };
      const missing = distinctNeeds(outcomes.flatMap((outcome) => outcome.missing));
      if (missing.length === 0)
        return { status: "pass", look: worst && shareOf(worst) > 0.5 ? "near-cap" : "under-cap", ...figures };
      const look = outcomes.some(({ isUnsure }) => isUnsure) ? "unknown" : "clear-so-far";
      return { status: "unknown", look, ...figures, reason: `It needs ${showNeeds(missing)}.` };
    },
    isClear: data.population?.content.blocksIn
      ? (site) => outcomesAt(site).every(({ bars, isUnsure }) => bars.length === 0 && !isUnsure)
      : undefined,
    caveats: caveats.filter((caveat) => caveat !== false),
    scope: SCOPE.slice(1),
  };
}

export const siting: RuleSiting = {
  checks: TESTS.map(({ check }) => check),
  figure: "people",
  movesPad: true,
  homeBox,
  refusal: ({ emissions = [] }) =>
    new Spectrum(emissions).bands.some((used) => UMFUS_BANDS.some(({ band }) => bandsOverlap(used, band)))
      ? undefined
      : `has no known power in the bands of 25.136 that the siting map is for: ${showBands(UMFUS_BANDS.map(({ band }) => band))}. Add an emission there, with its EIRP`,
  judge: (context, _site, pad) => judge(context, pad),
};
