// Licenses of the Upper Microwave Flexible Use Service (UMFUS), whose markets are counties and PEAs.
import { countyMarkets } from "../../formats/bundled-areas.js";
import type { Row } from "../../formats/tables/table.js";
import { ValueError } from "../../study/errors.js";
import { LAST_PEA } from "../../study/licenses.js";
import type { License } from "../../study/types.js";
import type { Mapping } from "../columns.js";
import { bandsOfRow } from "./bands.js";
import { valueOf } from "./fields.js";

/** No license of the 24 GHz fixed service is this high. */
const LOWEST_28_GHZ_MHZ = 27_500;

/** From 20, PEA020 or "PEA 20 - Denver". */
export function parsePea(text: string): number {
  const pea = Number(/^(?:PEA[-\s#]*)?(\d{1,3})(?:\.0+)?(?:[-–:\s(]+\p{L}\D*)?$/iu.exec(text.trim())?.[1]);
  if (pea >= 1 && pea <= LAST_PEA) return pea;
  throw new ValueError(`must be one Partial Economic Area: a number from 1 to ${LAST_PEA}, or a code such as PEA020`);
}

/** A market's code: a PEA's, or a county's FIPS code, which may follow a C or a D. */
export function parseUmfusMarket(text: string): Pick<License, "pea" | "counties"> {
  if (/^PEA/i.test(text)) return { pea: parsePea(text) };
  const fips = /^[CD]?(\d{5})$/i.exec(text)?.[1];
  if (fips && countyMarkets().has(fips)) return { counties: [fips] };
  throw new ValueError(
    "is no market of a UMFUS license; give a code such as PEA020, or a county's five-digit FIPS code",
  );
}

/** By its service, or else by a market or a band that only UMFUS has. */
export function isUmfusRow(row: Row, mapping: Mapping): boolean {
  const [service = "", market, pea] = ["service", "ea", "pea"].map((field) => valueOf(row, field, mapping));
  if (/^UU\b|umfus|upper microwave/i.test(service)) return true;
  if (/^TZ\b/i.test(service)) return false;
  // A PEA under the heading "EA" is a mistake in one or the other.
  if (/^PEA/i.test(market ?? "")) return !/^b?ea\b|^economic/i.test(mapping.columns.get("ea")?.header ?? "");
  if (market && !/^[CD]?\d{5}$/i.test(market)) return false;
  const bands = bandsOfRow(row, mapping);
  return pea !== undefined || (bands.length > 0 && bands.every((band) => band && band.lowMhz >= LOWEST_28_GHZ_MHZ));
}
