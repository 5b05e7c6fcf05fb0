// 25.136: a station qualifies by one of three declared routes, or by passing all four tests of paragraph (4).
import type { Finding } from "../../study/report.js";
import { listInWords } from "../../study/text.js";
import { notApplicable, showBand, unlessInBand } from "../findings.js";
import { eachApplicant, type Applicant, type Rule, type RuleContext } from "../rule.js";
import { UMFUS_BANDS, umfusBandsOf, type UmfusBand } from "./bands.js";
import { contourFinding } from "./contour.js";
import { coordinationTest } from "./coordination.js";
import { countTest } from "./count.js";
import { bandUsers } from "./footprint.js";
import { placesTest } from "./places.js";
import { populationTest } from "./population.js";
import { routeFinding } from "./routes.js";
import type { UmfusTest } from "./test.js";

const TESTS: UmfusTest[] = [countTest, populationTest, placesTest, coordinationTest];

function judgeBand({ station }: Applicant, umfusBand: UmfusBand, context: RuleContext): Finding[] {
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
  return [contourFinding(applicant, umfusBand, { ...about, check: "umfus-contour" }), route, ...tests];
}

function judge(applicant: Applicant, context: RuleContext): Finding | Finding[] {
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

export const umfus: Rule = { findings: eachApplicant(judge) };
