// A list of links as JSON, a piece at a time: the whole country's is longer than a string can be.
import type { Link, LinkList } from "../../study/types.js";

const PIECE_LENGTH = 2 ** 16;

/** One link to a line. */
export function* linksAsJson({
  links,
  ...rest
}: Omit<LinkList, "links"> & { links: Iterable<Link>; notes?: string[]; warnings?: string[] }): Generator<string> {
  let [piece, between] = ['{"links":[', "\n"];
  for (const link of links) {
    piece += between + JSON.stringify(link);
    between = ",\n";
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  const more = JSON.stringify(rest).slice(1, -1);
  yield `${piece}\n]${more && `,${more}`}}\n`;
}
