// 25.136 (4)(iv): coordination with the UMFUS licensees inside the contour.
import { countyLabel, peaLabel } from "../../geo/polygons/counties.js";
import { missingForPower } from "../../radio/inputs.js";
import { listInWords } from "../../study/text.js";
import { pointOf, withMissing } from "../findings.js";
import { countiesTouched } from "./counties.js";
import type { UmfusTest } from "./test.js";

export const coordinationTest: UmfusTest = {
  check: "umfus-coordination",
  clause: "(iv)",
  judge({ station, site, footprint }, { band, isSecondary }, context, heading) {
    const counties = footprint ? countiesTouched(context, footprint) : [];
    // 30.5: UMFUS is licensed by county in 27.5-28.35 GHz, and by PEA elsewhere.
    const areas = [...new Set(counties.map((county) => (isSecondary ? countyLabel(county) : peaLabel(county.pea))))];
    const found = {
      ...heading,
      point: site && pointOf(site),
      place: areas.length > 0 ? listInWords(areas, 40) : undefined,
    };
    const missing = footprint?.missing ?? missingForPower(station, band);
    const where = found.place ? `, which reaches ${listInWords(areas)}` : "";
    if (station.declarations?.umfusCoordinated) {
      const message = `Coordination with the UMFUS licensees in the contour${where}${where && ","} is declared complete. Put its report in the application.`;
      return withMissing({ ...found, status: "pass", message }, missing);
    }
    const message =
      `Coordinate under 101.103(d) with the UMFUS licensees in the contour${where}, for their facilities that are built and operating.` +
      " Look them up in the FCC's Universal Licensing System. When it is complete, declare umfusCoordinated.";
    return withMissing({ ...found, status: "coordinate", message }, missing);
  },
};
