// 25.136: a station qualifies by one of three declared routes, or by passing all four tests of paragraph (4).
import { usesBand } from "../../radio/inputs.js";
import { bandsOverlap } from "../../radio/spectrum/index.js";
import { listInWords } from "../../study/text.js";
import type { Duty, Finding } from "../../study/types.js";
import { assumedOfSum } from "../conditions/station-defaults.js";
import type { Applicant, RuleContext } from "../context.js";
import { assumedFor, notApplicable, showBand, unlessInBand, type Assumption } from "../findings.js";
import type { Rule } from "../rule.js";
import { UMFUS_BANDS, umfusBandsOf, type UmfusBand } from "./bands.js";
import { contourFinding } from "./contour.js";
import { coordinationTest } from "./coordination.js";
import { countTest } from "./count.js";
import type { UmfusContext } from "./data.js";
import { bandUsers, footprintsIn } from "./footprint.js";
import { umfusLead } from "./lead.js";
import { loadUmfus } from "./load.js";
import { placesTest } from "./places.js";
import { populationNeeds, populationTest } from "./population.js";
import { routeFinding } from "./routes.js";
import type { UmfusTest } from "./test.js";

const TESTS: UmfusTest[] = [countTest, populationTest, placesTest, coordinationTest];

function judgeBand({ station }: Applicant, umfusBand: UmfusBand, context: UmfusContext): Finding[] {
  const { rule, band } = umfusBand;
  const about = { rule, station: station.id, band };
  const applicant = bandUsers(context, umfusBand).find((user) => user.station === station)!;
  const route = routeFinding(station, umfusBand, { ...about, check: "umfus-route" });
  const tests = TESTS.flatMap(({ check, clause, judge }) => {
    const heading = { ...about, rule: `${rule}(4)${clause}`, check };
    if (route.status === "pass")
      return notApplicable(heading, `The station qualifies under ${route.rule}, so this test is not needed.`);
    return judge(applicant, umfusBand, context, heading);
  });
  const findings = [contourFinding(applicant, umfusBand, { ...about, check: "umfus-contour" }), route, ...tests];
  return findings.map((finding) => ({ ...finding, collocated: applicant.footprint?.collocated }));
}

function judge(applicant: Applicant, context: UmfusContext): Finding | Finding[] {
  const { station } = applicant;
  const heading = { rule: "25.136", check: "umfus-contour", station: station.id };
  const bands = umfusBandsOf(station);
  if (bands.length === 0) {
    return notApplicable(
      heading,
      `The station transmits in none of ${listInWords(UMFUS_BANDS.map(({ band }) => showBand(band)))}.`,
    );
  }
  const doubts = bands.map(({ band }) => unlessInBand(heading, station, band));
  const known = bands.filter((_, i) => !doubts[i]).flatMap((band) => judgeBand(applicant, band, context));
  return [...known, ...doubts.filter((doubt) => doubt !== undefined).slice(0, 1)];
}

const bandsInUse = ({ applicants }: RuleContext): UmfusBand[] =>
  UMFUS_BANDS.filter(({ band }) => applicants.some(({ station }) => usesBand(station, band)));

function assumptions(context: UmfusContext, findings: readonly Finding[]): Assumption[] {
  const bands = bandsInUse(context);
  const sites = bands.flatMap((band) => footprintsIn(context, band)).flatMap((footprint) => footprint.sites);
  const grandfathered = findings.filter(
    ({ check, status, rule }) => check === "umfus-route" && status === "pass" && !rule.endsWith("(1)"),
  );
  return [
    ...bands.flatMap((each) =>
      assumedOfSum(
        bandUsers(context, each).map(({ station }) => station),
        each.band,
        context,
      ),
    ),
    ...assumedFor(
      sites.filter((site) => !context.reliefs.has(site)),
      "The ground in the contour is level with the station; higher ground toward the beam would enlarge it",
    ),
    ...assumedFor(
      sites.filter(({ station }) => station.antennaHeightM === undefined),
      "The antenna is at ground level",
    ),
    ...assumedFor(
      sites.filter(({ station }) => station.shielding?.measured === false),
      "The planned shielding will be built, and will give the loss that is subtracted",
    ),
    ...assumedFor(
      grandfathered.map(({ station }) => ({ id: station! })),
      "The station is the same as when it was first authorized or filed",
    ),
  ];
}

function notChecked(context: RuleContext): Duty[] {
  const receives = context.applicants.some(({ station }) =>
    station.receive?.some(({ lowMhz, highMhz }) => bandsOverlap([lowMhz, highMhz], [37_500, 40_000])),
  );
  return [
    bandsInUse(context).length > 0 && {
      rule: "25.136(f), (h)",
      what: "Agreements with UMFUS licensees, and coordinating again if the station starts over a year after its grant",
    },
    receives && { rule: "25.136(b), (c)", what: "The protection zone for receiving in 37.5–40 GHz" },
  ].filter((duty) => duty !== false);
}

export const umfus: Rule<UmfusContext> = {
  checks: {
    "umfus-contour": { title: "Contour", isAboutContour: true, isNoLimit: true },
    "umfus-route": { title: "Other ways to qualify", isAboutContour: true },
    "umfus-count": { title: "Number of stations", isAboutContour: true, hasRemedy: true, ignoresPower: true },
    "umfus-population": { title: "People in the contour", isAboutContour: true, hasRemedy: true },
    "umfus-places": { title: "Roads and places", isAboutContour: true, hasRemedy: true },
    "umfus-coordination": { title: "UMFUS coordination", isAboutContour: true, ignoresPower: true },
  },
  readings: {
    "umfus-contour":
      "The rule names no propagation model. The contour is for the worst 1 MHz with full power control, in free space unless the finding names diffraction or shielding. Collocated antennas add in watts where their frequencies overlap, and have one contour, unless the applicant declares that they share none. That reading is conservative: the rule joins them only for the count of stations.",
    "umfus-route":
      "This rests on the applicant's declaration. A date qualifies only if it is before the band's cutoff. A station in several bands needs a declaration for each.",
    "umfus-count":
      "The listed authorized stations count, and so do the applicant's other proposed ones. Stations within 100 m of one another, or with one named location, count as one.",
    "umfus-population":
      "The contour is taken together with the other stations', and overlaps count once. The people inside are from the applicant's file. A county's population is the applicant's figure if it gives one, and otherwise that of the 2020 census or, failing that, the file's total. A figure more than 25% above the census cannot support a pass.",
    "umfus-places": "The places are from the applicant's file. The rule does not define “major event venue”.",
    "umfus-coordination":
      "Completion rests on the applicant's declaration. The licensees are those that the applicant lists in the band, on any of its channels. Their facilities are not looked up.",
  },
  parts: ["umfus"],
  load: loadUmfus,
  lead: umfusLead,
  contourBoxes: (context) => populationNeeds(context).boxes,
  findings: (_, context) => context.applicants.flatMap((applicant) => judge(applicant, context)),
  assumptions: (_, findings, context) => assumptions(context, findings),
  notChecked,
  views: async () => (await import("./views.js")).views,
};
