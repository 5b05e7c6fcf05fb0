import { BLOCK_HEADINGS, blockCells } from "../../server/study/counted-blocks.js";
import type { CountedBlock } from "../../server/study/types.js";
import { FigureTable } from "./FigureTable.js";
import { Fold } from "./Fold.js";

export function BlockTable({ blocks }: { blocks: CountedBlock[] }) {
  const total = blocks.reduce((sum, { otherBlocks = 1 }) => sum + otherBlocks, 0);
  return (
    <Fold title="Census blocks" total={total}>
      <FigureTable headings={BLOCK_HEADINGS} rows={blocks.map(blockCells)} />
      {total > blocks.length && <p className="hint">The download of census blocks lists them all.</p>}
    </Fold>
  );
}
