import * as z from "zod";
import { parseJsonBytes } from "../../formats/json.js";
import { InputError, ValueError } from "../../study/errors.js";
import { jsonReply } from "../reply.js";
import { defineRoute, noParameters } from "../route.js";

const positionRequest = z.object({ text: z.string() });
const positionReply = z.object({
  places: z
    .array(z.object({ latDeg: z.number(), lonDeg: z.number() }))
    .describe("Two where the longitude has no sign or hemisphere, the likelier first"),
  problem: z.string().optional().describe("Why there is no place"),
});

/** Guam and the Northern Marianas, the only part of the United States where a longitude is usually east. */
const isInMarianas = (latDeg: number, lonDeg: number) => latDeg > 13 && latDeg < 21 && lonDeg > 144 && lonDeg < 147;

async function readPosition(text: string): Promise<z.infer<typeof positionReply>> {
  const { isBare, readAnglePair, signedDeg } = await import("../../formats/typed/coordinates.js");
  try {
    const { lat, lon } = readAnglePair(text);
    const [latDeg, lonDeg] = [signedDeg(lat, "latitude"), signedDeg(lon, "longitude")];
    const either = isInMarianas(latDeg, lonDeg) ? [lonDeg, -lonDeg] : [-lonDeg, lonDeg];
    return { places: (isBare(lon) ? either : [lonDeg]).map((each) => ({ latDeg, lonDeg: each })) };
  } catch (error) {
    // Half-typed text is the usual case here, so it is an answer and not a failure.
    if (error instanceof ValueError) return { places: [], problem: `Not a position: ${error.message}.` };
    throw error;
  }
}

export const placeRoutes = [
  defineRoute({
    operationId: "parsePosition",
    method: "post",
    path: "/api/position",
    summary: "Read a typed latitude and longitude, such as 41°16′48″ N 104°44′24″ W",
    parameters: noParameters,
    body: positionRequest,
    returns: positionReply,
    handle: async ({ body }) => {
      const request = positionRequest.safeParse(parseJsonBytes(body)).data;
      if (!request) throw new InputError({ field: "text", message: "must be a position, such as 41.28, -104.74" });
      return jsonReply(await readPosition(request.text));
    },
  }),
];
