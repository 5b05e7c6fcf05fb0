// Economic Areas and counties, as people name them.
import { countyMarkets, LAST_EA } from "../../formats/bundled-areas.js";
import { bundledTable } from "../../formats/tables/bundled.js";
import { tidy } from "../../formats/typed/numbers.js";
import { ValueError } from "../../study/errors.js";

interface NamedArea {
  ea: number;
  name: string;
  key: string;
  cities: string[];
  states: string[];
}

const keyOf = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/\bsaint\b/g, "st")
    .replace(/\bft\b/g, "fort")
    .replace(/\bislands\b/g, "isl")
    .replace(/[^a-z\d]/g, "");

function splitName(name: string): Pick<NamedArea, "cities" | "states"> {
  const [, cities = name, states = ""] =
    /^(.*?)(?:, ?| (?=[A-Z]{2}\b))([A-Za-z]{2}(?:[-–/][A-Za-z]{2})*)$/.exec(name) ?? [];
  const keys = (text: string): string[] =>
    text
      .split(/[-–/&]/)
      .map(keyOf)
      .filter(Boolean);
  return { cities: keys(cities), states: keys(states) };
}

let knownAreas: NamedArea[] | undefined;

const allAreas = (): NamedArea[] =>
  (knownAreas ??= bundledTable("economic-areas.csv").map(({ ea, name }) => ({
    ea: Number(ea),
    name,
    key: keyOf(name),
    ...splitName(name),
  })));

function areasNamed(name: string): NamedArea[] {
  const areas = allAreas();
  const key = keyOf(name);
  const exact = areas.filter((area) => area.key === key);
  if (exact.length > 0) return exact;
  const { cities, states } = splitName(name);
  const matches = areas.filter(
    (area) =>
      cities.length > 0 &&
      cities.every((city) => area.cities.includes(city)) &&
      states.every((state) => area.states.includes(state)),
  );
  // ULS cuts a name at 30 characters.
  return matches.length === 0 && name.length >= 25 ? areas.filter((area) => area.key.startsWith(key)) : matches;
}

/** Undoes a spreadsheet's scientific format, where it has kept all three digits. */
const plainDigits = (text: string): string => (/^\d\.\d{2,}E\+?\d+$/i.test(text) ? String(Number(text)) : tidy(text));

const showArea = ({ ea, name }: NamedArea): string => `EA ${ea} (${name})`;

/** Catches a number from another scheme, such as a Partial Economic Area's. */
export function checkEaName(ea: number, name: string): void {
  if (name.length > 200) return;
  const named = areasNamed(name);
  const numbered = allAreas().find((area) => area.ea === ea);
  const { states } = splitName(name);
  const isElsewhere =
    states.length > 0 && numbered?.states.length && !states.some((state) => numbered.states.includes(state));
  if (named.length === 0 && isElsewhere) {
    throw new ValueError(
      `is not in the states of ${showArea(numbered)}. If the number is of another kind of market, such as a PEA, list its counties' FIPS codes`,
    );
  }
  if (named.length === 0 || named.some((area) => area.ea === ea)) return;
  throw new ValueError(`names ${named.map(showArea).join(" or ")}, but the number is ${ea}; correct one of them`);
}

/** From 141, BEA141, "EA 141 - Denver" or a name. */
export function parseEa(typed: string): number {
  if (typed.length > 200) throw new ValueError("is too long for an Economic Area");
  const text = plainDigits(typed);
  const numbered = /^'?(?:B?EA[-\s#]*)?(\d+)(?:[.,]0{1,2})?(?:[-–:\s(]+(\p{L}\D*?)\)?)?$/iu.exec(text);
  const nameFirst = /^(\p{L}\D*?) ?\((?:B?EA ?)?(\d+)\)$/iu.exec(text);
  const [digits, name] = numbered ? numbered.slice(1) : [nameFirst?.[2], nameFirst?.[1]];
  if (digits) {
    const ea = Number(digits);
    if (ea < 1 || ea > LAST_EA) throw new ValueError(`must be an Economic Area from 1 to ${LAST_EA}`);
    if (name) checkEaName(ea, name);
    return ea;
  }
  if (/^(PEA|BTA|MTA|CMA|MEA|REA|EAG|MSA|RSA)[- ]?\d/i.test(text)) {
    throw new ValueError("is another kind of market than an Economic Area (BEA); list its counties' FIPS codes");
  }
  const named = areasNamed(text);
  if (named.length === 1) return named[0].ea;
  if (named.length > 1) throw new ValueError(`could be ${named.map(showArea).join(" or ")}; give the number`);
  throw new ValueError(`must be one Economic Area: a number from 1 to ${LAST_EA}, a code such as BEA141, or its name`);
}

/** One FIPS code or several. A name may follow a code, but cannot stand for one. */
export function parseCounties(text: string): string[] {
  if (/\b(except|excl\w*|but|not|less|minus|without|other than)\b/i.test(text)) {
    throw new ValueError("seems to name counties that are left out; list the ones that the license covers");
  }
  return tidy(text)
    .split(/[,;|/]/)
    .map((part) => part.trim())
    .filter((part, i) => part !== "" && !(i > 0 && /^[A-Z]{2}\)?$/.test(part)))
    .flatMap((part) => {
      const codes = part.replace(/\.0+\b/g, "").match(/\d+/g);
      if (!codes || /\d ?(-|–|to|\.|E\+?) ?\d/.test(part.replace(/\.0+\b/g, ""))) {
        throw new ValueError('must be five-digit county FIPS codes, such as "08069; 08123", and not names or ranges');
      }
      // A spreadsheet drops the leading zero.
      const counties = codes.map((code) => (code.length === 4 ? `0${code}` : code));
      const unknown = counties.find((fips) => !countyMarkets().has(fips));
      if (unknown)
        throw new ValueError(`${unknown.slice(0, 20)} is no county's FIPS code (two digits for the state, then three)`);
      return counties;
    });
}
