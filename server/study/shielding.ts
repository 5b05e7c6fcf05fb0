// What a table of shielding is called, and where it says nothing.

export const shieldingName = ({ measured }: { measured?: boolean }): string =>
  measured === false ? "planned shielding" : "measured shielding";

/** Entries farther apart than this say nothing about the azimuths between them. */
export const WIDEST_SHIELDING_GAP_DEG = 90;

/** Each as [from, to], clockwise. */
export const unmeasuredSpansDeg = (azimuthDeg: number[]): [number, number][] =>
  azimuthDeg
    .map((fromDeg, i): [number, number] => [fromDeg, azimuthDeg[i + 1] ?? azimuthDeg[0] + 360])
    .filter(([fromDeg, toDeg]) => toDeg - fromDeg > WIDEST_SHIELDING_GAP_DEG);
