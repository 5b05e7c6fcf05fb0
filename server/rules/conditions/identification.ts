// 25.206: station identification is waived, except for video uplinks. In 2024, 25.281 says which ones.
import { classOf, readDesignator } from "../../radio/spectrum/designator.js";
import { need, needInWords } from "../../study/needs.js";
import type { Emission, Finding, Station } from "../../study/types.js";
import type { RuleContext } from "../context.js";
import { assumedFor, notApplicable, undeclared, unknown, type Heading, type Assumption } from "../findings.js";
import { eachApplicant, type Rule } from "../rule.js";

const DUTY = "An uplink of broadband video must carry automatic transmitter identification (ATIS).";

const noVideo = (heading: Heading): Finding => ({
  ...notApplicable(heading, "No emission is video, so identification is waived."),
  todo: "If the station uplinks video, declare it.",
  fields: [need("declarations.video")],
});

function symbolsOf({ designator }: Emission): string {
  const read = readDesignator(designator);
  return read ? classOf(read) : (designator?.trim().toUpperCase().slice(4) ?? "");
}

/** A designator's third symbol is F for video (2.201). */
const isVideo = (emission: Emission): boolean => /^..F/.test(symbolsOf(emission));
/** Its second symbol is 1, 2 or 7 for a digital signal, and 3, 8 or 9 for one that is wholly or partly analog. */
const isDigital = (emission: Emission): boolean => /^.[127]/.test(symbolsOf(emission));
const isAnalog = (emission: Emission): boolean => /^.[389]/.test(symbolsOf(emission));

const carriesVideo = ({ declarations, emissions = [] }: Station): boolean =>
  declarations?.video === true || emissions.some(isVideo);

function judgeAtis(heading: Heading, { declarations }: Station, duty: string): Finding {
  const atis = declarations?.atis;
  if (atis === undefined) return undeclared(heading, "declarations.atis", duty);
  return {
    ...heading,
    status: atis ? "pass" : "fail",
    message: `The applicant declares that the uplink ${atis ? "carries" : "does not carry"} identification. ${duty}`,
    ...(!atis && { todo: "Add identification to the uplink, and declare it.", fields: [need("declarations.atis")] }),
  };
}

function judge2010(station: Station): Finding {
  const heading = { rule: "25.206", check: "identification", station: station.id };
  return carriesVideo(station) ? judgeAtis(heading, station, DUTY) : noVideo(heading);
}

const ANALOG_DUTY = "An uplink of analog video must carry automatic transmitter identification (ATIS).";
const DIGITAL_DUTY =
  "Digital video from a temporary fixed station must carry DVB-CID identification (ATIS), unless it is under 128,000 symbols/s," +
  " is not on a fixed frequency, or has a modulator from before August 1, 2017 that software cannot upgrade.";
const EITHER_DUTY =
  "Analog video, and digital video from a temporary fixed station, must carry automatic transmitter identification (ATIS).";

function judge2024(station: Station): Finding {
  const under = (rule: string): Heading => ({ rule, check: "identification", station: station.id });
  if (!carriesVideo(station)) return noVideo(under("25.206"));
  const { emissions = [], declarations, temporary } = station;
  // Where video is declared, any emission may carry it.
  const video = declarations?.video ? emissions : emissions.filter(isVideo);
  if (video.length > 0 && video.every(isDigital)) {
    if (temporary) return judgeAtis(under("25.281(b)"), station, DIGITAL_DUTY);
    return {
      ...notApplicable(under("25.281(b)"), "Digital video needs identification only from a temporary fixed station."),
      todo: "If this is one, mark it as temporary.",
      fields: [need("temporary")],
    };
  }
  if (video.some((emission) => isVideo(emission) && isAnalog(emission)) || (video.length > 0 && video.every(isAnalog)))
    return judgeAtis(under("25.281(a)"), station, ANALOG_DUTY);
  if (declarations?.atis === false && !temporary)
    return unknown(under("25.281"), [needInWords("the emissions' designators, which tell analog video from digital")]);
  return judgeAtis(under("25.281"), station, EITHER_DUTY);
}

/** A third symbol of W is a mix, which may hold video. */
const mayCarryVideo = (station: Station): boolean =>
  station.declarations?.video === undefined &&
  !carriesVideo(station) &&
  (station.emissions ?? []).some((emission) => !/^..[NABCDE]/.test(symbolsOf(emission)));

const stationsOf = ({ applicants }: RuleContext): Station[] => applicants.map(({ station }) => station);
const assumesNoVideo = (context: RuleContext): Assumption[] =>
  assumedFor(stationsOf(context).filter(mayCarryVideo), "No emission is video, so none needs identification");

export const identification: Rule = {
  checks: { identification: { title: "Station identification" } },
  findings: eachApplicant(({ station }) => judge2010(station)),
  assumptions: assumesNoVideo,
};

export const identification2024: Rule = {
  checks: { identification: { title: "Station identification" } },
  readings: { identification: "Analog video is told from digital by the emission designator's second symbol." },
  findings: eachApplicant(({ station }) => judge2024(station)),
  assumptions: (context) => [
    ...assumesNoVideo(context),
    ...assumedFor(
      stationsOf(context).filter((station) => carriesVideo(station) && station.temporary === undefined),
      "The station is permanent, so its digital video needs no identification",
    ),
  ],
};
