// 25.136 (4)(i): how many other stations the county and the Partial Economic Area (PEA) may have.
import { countyLabel, peaLabel, type County } from "../../geo/polygons/counties.js";
import { missingForBand, missingForPosition, usesBand } from "../../radio/inputs.js";
import type { Site } from "../../radio/site.js";
import { needInWords, ofStation } from "../../study/needs.js";
import { counted, listInWords, quoted } from "../../study/text.js";
import type { Finding } from "../../study/types.js";
import { perContext } from "../context.js";
import { pointOf, unknown, withMissing } from "../findings.js";
import { areCollocated, COLLOCATED_M, CONTIGUOUS_M, linkedGroups } from "../pads.js";
import { countiesInDoubt, countyAt } from "./counties.js";
import { bandUsers } from "./footprint.js";
import type { UmfusTest } from "./test.js";

const LIMITS = [
  { most: 2, unitOf: (county: County): object => county, labelOf: countyLabel },
  { most: 14, unitOf: (county: County): object => county.pea, labelOf: (county: County) => peaLabel(county.pea) },
];

/** The groups of collocated stations, other than the applicant's own. */
const otherGroups = (applicant: Site, others: Site[]): Site[][] =>
  linkedGroups([applicant, ...others], areCollocated).filter((group) => !group.includes(applicant));

const knownCounties = perContext(() => new Map<Site, { home: County | undefined; inDoubt: County[] }>());

/** Proposed stations are not named, so that each station of a pad gets the same sentence. */
function besideInWords(beside: Site[]): string {
  const authorized = beside.filter(({ isProposed }) => !isProposed).map(({ id }) => quoted(id));
  const proposedCount = beside.length - authorized.length;
  return listInWords([...(proposedCount > 0 ? [counted(proposedCount, "other proposed station")] : []), ...authorized]);
}

export const countTest: UmfusTest = {
  check: "umfus-count",
  clause: "(i)",
  judge({ station, site }, umfusBand, context, heading) {
    if (!site) return unknown(heading, missingForPosition(station));
    const placeOf = (each: Site) => {
      const known = knownCounties(context);
      if (!known.has(each)) {
        const home = countyAt(context, each);
        known.set(each, { home, inDoubt: countiesInDoubt(context, each, home) });
      }
      return known.get(each)!;
    };
    const { home, inDoubt } = placeOf(site);
    if (!home) return unknown(heading, [needInWords("a position in a county, or within 5 km of one")]);
    const { band, isSecondary } = umfusBand;
    // Other proposed stations count too: once granted, each is another's authorized station.
    const others = bandUsers(context, umfusBand).filter((user) => user.station !== station);
    const sure = others.flatMap((user) => (user.site && usesBand(user.station, band) ? user.site : []));

    return LIMITS.slice(0, isSecondary ? 1 : 2).map(({ most, unitOf, labelOf }): Finding => {
      const isIn = (county: County | undefined, base = home): boolean =>
        county !== undefined && unitOf(county) === unitOf(base);
      const inside = sure.filter((other) => isIn(placeOf(other).home));
      const groups = otherGroups(site, inside);
      const beside = inside.filter((other) => !groups.some((group) => group.includes(other)));
      const isOver = groups.length > most;
      // A station near a border could be in either county. The result is marginal if it turns when every such station
      // is counted in (for a pass) or counted out (for a failure).
      const mayBeIn = (other: Site, base: County): boolean =>
        [placeOf(other).home, ...placeOf(other).inDoubt].some((county) => isIn(county, base));
      const mustBeIn = (other: Site, base: County): boolean =>
        [placeOf(other).home, ...placeOf(other).inDoubt].every((county) => isIn(county, base));
      const marginal = [home, ...inDoubt].some(
        (base) =>
          otherGroups(
            site,
            sure.filter((other) => (isOver ? mustBeIn : mayBeIn)(other, base)),
          ).length >
            most !==
          isOver,
      );
      const unsure = others.filter(
        (user) => !user.site || (!sure.includes(user.site) && isIn(placeOf(user.site).home)),
      );
      const missing = unsure.flatMap((user) =>
        ofStation(user.station.id, [...missingForPosition(user.station), ...missingForBand(user.station, band)]),
      );

      const names = listInWords(groups.map((group) => group.map(({ id }) => quoted(id)).join(" with ")));
      const sentences = [
        `${labelOf(home)} has ${groups.length > 0 ? counted(groups.length, "other station") : "no other station"} in the band${names && ` (${names})`}, and the rule allows ${most}.`,
        beside.length > 0 && `That leaves out ${besideInWords(beside)} as collocated.`,
        marginal && "A station is so near a border that finer boundaries could turn this result.",
      ];
      const finding: Finding = {
        ...heading,
        subject: most === LIMITS[0].most ? `county ${home.fips}` : `PEA ${home.pea.pea}`,
        status: isOver ? "fail" : "pass",
        message: sentences.filter(Boolean).join(" "),
        todo: isOver ? "Collocate with one of them, choose another site, or qualify in another way." : undefined,
        value: groups.length,
        limit: most,
        unit: "stations",
        point: pointOf(site),
        place: labelOf(home),
        marginal: marginal || undefined,
        notes: [
          `Stations within ${COLLOCATED_M} m of one another, or within ${CONTIGUOUS_M / 1000} km at one named location, count as one.`,
        ],
      };
      return withMissing(finding, groups.length + unsure.length > most ? missing : []);
    });
  },
};
