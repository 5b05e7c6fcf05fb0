import { expect, test } from "vitest";
import { BlockCache, type Raster } from "../../server/geo/terrain/raster.js";

test("nine large blocks stay cached together, and only an older one's memory is offered again", async () => {
  const spares: (Float32Array | undefined)[] = [];
  const readBlock: Raster["readBlock"] = (_across, _down, spare) => {
    spares.push(spare);
    return new Float32Array(2 ** 22);
  };
  const cache = new BlockCache();
  const get = (across: number) => cache.get(0, { readBlock } as Raster, across, 0);
  const blocks: Float32Array[] = [];
  for (let across = 0; across < 12; across++) blocks.push(await get(across));
  for (let across = 3; across < 12; across++) expect((await get(across)) === blocks[across]).toBe(true);
  expect(spares.flatMap((spare) => (spare ? blocks.indexOf(spare) : []))).toEqual([0, 1]);
});
