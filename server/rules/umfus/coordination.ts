// 25.136 (4)(iv): coordination with the UMFUS licensees inside the contour.
import { missingForPower } from "../../radio/inputs.js";
import { given } from "../../study/blocks.js";
import { groupBy } from "../../study/group.js";
import { isUmfus } from "../../study/licenses.js";
import { need, studyNeed } from "../../study/needs.js";
import { allOf, listInWords, sentences } from "../../study/text.js";
import type { License } from "../../study/types.js";
import { holderOf } from "../documents/licensees.js";
import { pointOf, withMissing } from "../findings.js";
import { reachedBy, type Reached } from "./licensees.js";
import type { UmfusTest } from "./test.js";

export const WHERE_TO_LOOK =
  "Look up the licensees in the FCC's Universal Licensing System (radio service UU), and import them, as a table by county" +
  " or PEA or as the FCC's market file.";

export const COORDINATE = "Coordinate with each licensee, for its facilities that are built and operating.";

const NOTHING: Reached = { areas: [], licenses: [], unlisted: [], inDoubt: [] };

/** Such as "Acme (A1 and A2) and Bolt (B1)". */
export const holdersInWords = (licenses: License[]): string =>
  allOf(
    groupBy(licenses, holderOf).map(
      (held) => `${given(held[0].licensee) ?? "an unnamed licensee"} (${listInWords(held.map(({ id }) => id))})`,
    ),
  );

function whoInWords({ licenses, unlisted }: Reached): string {
  const bandless = licenses.filter(({ bands }) => !bands?.length).map(({ id }) => id);
  return sentences(
    licenses.length > 0 &&
      `The contour reaches the ${licenses.length > 1 ? "licenses" : "license"} of ${holdersInWords(licenses)}.`,
    bandless.length > 0 &&
      `No bands are given for ${listInWords(bandless)}, so an overlap is assumed, and others may hold a part of the band.`,
    unlisted.length > 0 && `No licensee is listed for ${listInWords(unlisted)}.`,
  );
}

export const coordinationTest: UmfusTest = {
  check: "umfus-coordination",
  clause: "(iv)",
  judge({ station, site, footprint }, umfusBand, context, heading) {
    const reached = footprint ? reachedBy(footprint, umfusBand, context) : NOTHING;
    const { areas, licenses, unlisted, inDoubt } = reached;
    const hasList = context.study.licenses?.some(isUmfus);
    const names = groupBy(licenses, holderOf).flatMap(([{ licensee }]) => given(licensee) ?? []);
    const doubt = `Within the error of the mapped borders, the contour may also reach ${allOf(inDoubt)}.`;
    const found = {
      ...heading,
      point: site && pointOf(site),
      place: areas.length > 0 ? listInWords(areas, 40) : undefined,
      licensee: allOf(names) || undefined,
      licenses: hasList ? licenses.map(({ id, licensee }) => ({ id, licensee })) : undefined,
      unlisted: unlisted.length > 0 ? unlisted : undefined,
      notes: inDoubt.length > 0 ? [doubt] : undefined,
    };
    const missing = footprint?.missing ?? missingForPower(station, umfusBand.band);
    const where = found.place ? ` in ${listInWords(areas)}` : " in the contour";
    const who = hasList && whoInWords(reached);
    const lookUp = (unlisted.length > 0 || licenses.length === 0) && WHERE_TO_LOOK;
    const settle =
      inDoubt.length > 0 && "Coordinate across the nearby border too, or rule that out with finer boundaries.";
    if (station.declarations?.umfusCoordinated) {
      const message = sentences(
        `The applicant declares that coordination with the UMFUS licensees${where} is complete.`,
        who,
      );
      const todo = sentences("Put the coordination report in the application.", hasList && lookUp, settle);
      const caution = (hasList && unlisted.length > 0) || undefined;
      return withMissing({ ...found, status: "pass", message, todo, caution }, missing);
    }
    const message = sentences(`Coordination under 101.103(d) is required with the UMFUS licensees${where}.`, who);
    const todo = sentences(lookUp, COORDINATE, settle, "Then declare that coordination is complete.");
    const fields = [...(lookUp ? [studyNeed("licenses")] : []), need("declarations.umfusCoordinated")];
    return withMissing({ ...found, status: "coordinate", message, todo, fields }, missing);
  },
};
