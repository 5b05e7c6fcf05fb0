// The inputs that findings lack, as a letter names them.
import type { Finding } from "../../study/report.js";
import { listInWords } from "../../study/text.js";

const INPUT_NAMES: [key: RegExp, words: string][] = [
  [/^(latDeg|lonDeg)/, "the position"],
  [/^antennaHeightM/, "the antenna height"],
  [/^antenna\.gainDbi/, "the antenna gain"],
  [/^antenna\.pattern/, "the antenna pattern"],
  [/^antenna\.diameterM/, "the antenna diameter"],
  [/^pointing\S*/, "the pointing"],
  [/^powerControlDb/, "the power control range"],
  [/^emissions\S+ or eirpDbw/, "an emission's power"],
  [/^emissions\S+Mhz/, "an emission's frequency"],
  [/^emissions\S+carrierCount/, "the number of carriers that are on at once"],
  [/^declarations\.byBand/, "the dates and licenses for each band"],
  [/^emissions\S+carrierEirpDbw/, "a carrier's EIRP"],
  [/^emissions\S+ that is no less than its carrierEirpDbw/, "a total EIRP that is no less than one carrier's"],
  [/^emissions\S+designator/, "an emission designator"],
  [/^countyPopulations/, "a county population"],
  [/^rules$/, "the edition of the rules"],
  [/^geometry in place of ea for .*/s, "the boundary of the license area"],
];

/** What some findings lack, in words for a reader who has never seen a study file. */
export function missingInWords(findings: readonly Finding[]): string {
  const words = findings
    .flatMap(({ missing = [] }) => missing)
    .map((input) => INPUT_NAMES.reduce((text, [key, name]) => text.replace(key, name), input));
  return listInWords([...new Set(words)], 12);
}
