// What the applicant declares of a station, as sentences.
import { megahertz } from "../../study/text.js";
import type { Declarations, Station } from "../../study/types.js";

type Declared = Required<Omit<Declarations, "byBand"> & Pick<Station, "temporary" | "orbit" | "sharedWithTerrestrial">>;

const either =
  (yes: string, no: string) =>
  (isSo: boolean): string =>
    isSo ? yes : no;
const day = (isoDate: string): string =>
  new Date(isoDate).toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });

const SENTENCES: { [Key in keyof Declared]: (value: Declared[Key]) => string } = {
  temporary: either("It is a temporary station.", "It is a permanent station."),
  orbit: (orbit) => `Its satellites are ${orbit === "gso" ? "" : "non-"}geostationary.`,
  sharedWithTerrestrial: either(
    "Its bands are shared with terrestrial services.",
    "Its bands are not shared with terrestrial services.",
  ),
  holdsUmfusLicenses: either(
    "The applicant holds the UMFUS licenses for the whole contour.",
    "The applicant does not hold the UMFUS licenses.",
  ),
  authorizedOn: (date) => `It was authorized on ${day(date)}.`,
  filedOn: (date) => `Its application was filed on ${day(date)}.`,
  sharesFrequencies: either(
    "It may share frequencies with the antennas beside it.",
    "It never transmits on a frequency at the same time as an antenna beside it.",
  ),
  frequencyCoordinated: either("Frequency coordination is complete.", "Frequency coordination is not complete."),
  umfusCoordinated: either(
    "Coordination with the UMFUS licensees is complete.",
    "Coordination with the UMFUS licensees is not complete.",
  ),
  ngsoMssFeederLink: (isSo) => `It is ${isSo ? "a" : "no"} feeder link of a non-geostationary 1.6/2.4 GHz system.`,
  protectionAreasCoordinated: either(
    "Its protection areas are coordinated.",
    "Its protection areas are not coordinated.",
  ),
  ngsoFeederBand: (isSo) => `${isSo ? "A" : "No"} non-geostationary system has or seeks feeder links in its band.`,
  ngsoSharing: (offer) =>
    `The application has ${offer === "none" ? "no showing or certification" : `a ${offer}`} on sharing with such feeder links.`,
  fadeCompensation: (means) =>
    ({
      "power-control": "It compensates for rain fades by power control.",
      other: "It compensates for rain fades by other means than power control.",
      none: "It does not compensate for rain fades.",
    })[means],
  video: either("It uplinks broadband video.", "It uplinks no broadband video."),
  atis: (isSo) => `It has ${isSo ? "" : "no "}automatic transmitter identification.`,
  lowestPower: (isSo) => `It ${isSo ? "uses" : "does not use"} the lowest power that gives the required quality.`,
  rainFadeExcessDb: (excessDb) => `Its power control overshoots a fade by ${excessDb} dB at most.`,
};

function inSentences(declared: Partial<Declared>): string[] {
  const say = <Key extends keyof Declared>(key: Key): string[] =>
    declared[key] === undefined ? [] : [SENTENCES[key](declared[key])];
  return (Object.keys(SENTENCES) as (keyof Declared)[]).flatMap(say);
}

export function declarationsOf({ temporary, orbit, sharedWithTerrestrial, declarations = {} }: Station): string {
  const byBand = (declarations.byBand ?? []).map(
    (own) => `In ${megahertz([own.lowMhz, own.highMhz])}: ${inSentences(own).join(" ") || "Nothing."}`,
  );
  return [...inSentences({ temporary, orbit, sharedWithTerrestrial, ...declarations }), ...byBand].join(" ");
}
