export interface Piece {
  text: string;
  /** The name that this piece mentions, as it was given in `names`. */
  name?: string;
}

const WORD = /[\p{L}\p{N}]/u;

/** Cuts a text at each @ that is followed by one of `names`, in any letter case. The longest name wins. */
export function splitMentions(body: string, names: readonly string[]): Piece[] {
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  const pieces: Piece[] = [];
  let taken = 0;
  for (let at = body.indexOf("@"); at >= 0; at = body.indexOf("@", Math.max(at + 1, taken))) {
    // The @ of an email address mentions nobody.
    if (WORD.test(body[at - 1] ?? "")) continue;
    const name = longestFirst.find((candidate) => {
      const end = at + 1 + candidate.length;
      return body.slice(at + 1, end).toLowerCase() === candidate.toLowerCase() && !WORD.test(body[end] ?? "");
    });
    if (!name) continue;
    const end = at + 1 + name.length;
    pieces.push({ text: body.slice(taken, at) }, { text: body.slice(at, end), name });
    taken = end;
  }
  return [...pieces, { text: body.slice(taken) }].filter(({ text }) => text);
}
