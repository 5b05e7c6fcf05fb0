import type { Finding } from "../../study/types.js";
import type { Heading } from "../findings.js";
import type { UmfusBand } from "./bands.js";
import type { UmfusContext } from "./data.js";
import type { BandUser } from "./footprint.js";

/** One of the tests of paragraph (4), for a proposed station that is known to use the band. */
export interface UmfusTest {
  check: string;
  /** Such as "(ii)". */
  clause: string;
  judge: (applicant: BandUser, band: UmfusBand, context: UmfusContext, heading: Heading) => Finding | Finding[];
}
