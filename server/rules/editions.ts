import type { Edition } from "../study/schema.js";
import { arecibo } from "./arecibo.js";
import { beamClearance } from "./beam-clearance.js";
import { boundaryPfd } from "./boundary-pfd.js";
import { cBandEsv } from "./c-band-esv.js";
import { extendedKu } from "./extended-ku.js";
import { fadeCompensation } from "./fade-compensation.js";
import { greenBank } from "./green-bank.js";
import { horizonEirp } from "./horizon-eirp.js";
import { identification } from "./identification.js";
import { licensedArea } from "./licensed-area.js";
import { minElevation } from "./min-elevation.js";
import { monitoringStations } from "./monitoring-stations.js";
import { ngsoFeederLinks } from "./ngso-feeder-links.js";
import { ngsoSharing } from "./ngso-sharing.js";
import { radioAstronomy } from "./radio-astronomy.js";
import type { Rule } from "./rule.js";
import { spacePfd } from "./space-pfd.js";
import { standingConditions } from "./standing-conditions.js";
import { tableMountain } from "./table-mountain.js";
import { tdrss } from "./tdrss.js";
import { umfus } from "./umfus/index.js";

export const DEFAULT_EDITION: Edition = "2010";

export const RULEBOOKS: Record<Edition, { title: string; rules: Rule[] }> = {
  "2010": {
    title: "47 CFR Part 25, October 1, 2010 edition",
    rules: [
      licensedArea,
      boundaryPfd,
      tdrss,
      arecibo,
      greenBank,
      tableMountain,
      monitoringStations,
      radioAstronomy,
      horizonEirp,
      extendedKu,
      cBandEsv,
      minElevation,
      beamClearance,
      spacePfd,
      ngsoFeederLinks,
      ngsoSharing,
      fadeCompensation,
      identification,
      standingConditions,
    ],
  },
  "2024": { title: "47 CFR Part 25, 2024 edition", rules: [umfus] },
};
