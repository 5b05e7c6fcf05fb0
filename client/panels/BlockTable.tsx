import { BLOCK_HEADINGS, blockCells } from "../../server/study/counted-blocks.js";
import type { CountedBlock } from "../../server/study/types.js";
import { Fold } from "./Fold.js";

export function BlockTable({ blocks }: { blocks: CountedBlock[] }) {
  const total = blocks.reduce((sum, { otherBlocks = 1 }) => sum + otherBlocks, 0);
  return (
    <Fold title="Census blocks" total={total}>
      <table className="contributions">
        <thead>
          <tr>
            {BLOCK_HEADINGS.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {blocks.map((block, row) => (
            <tr key={row}>
              {blockCells(block).map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {total > blocks.length && <p className="hint">The download of census blocks lists them all.</p>}
    </Fold>
  );
}
