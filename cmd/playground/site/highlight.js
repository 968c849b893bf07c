// Splits a line into tokens to colour. No token of any language runs past the end of a line.

const words = list => new RegExp(`(?:${list.replaceAll(" ", "|")})(?![\\p{L}\\p{N}_'])`, "uy");
const comment = ["comment", /--.*/y];
const text = ["literal", /"(?:[^"\\]|\\.)*"?/y];
const number = ["literal", /\d[\w]*(?:\.\d\w*)?/y];
const name = ["", /[\p{L}_][\p{L}\p{N}_']*|\s+|./suy];

const lambda = [["comment", /(?:--|#).*/y], ["keyword", /[\\λ]/y], ["keyword", words("let in")], number, name];
const grammars = {
  fj: [
    comment, text, number, ["keyword", /[\\λ]/y], ["shift", words("thunk lazy force return to")],
    ["keyword", words("def data extern import strategy let rec and in if then else case of end try catch reset shift0 shift callcc")],
    ["constructor", /\p{Lu}[\p{L}\p{N}_']*/uy], name,
  ],
  lam: lambda,
  textbook: lambda,
  debruijn: lambda,
  term: [comment, ["keyword", /^calculus\b|[\\λΛκμℓ]\p{M}*/uy], ["shift", /[⌊⌋⌈⌉↑↓]/y], ["keyword", words("to let be in case of end kappa mu inl inr")], name],
  fjasm: [
    comment, text, ["comment", /@\d+/y], ["keyword", /^\w+(?= )/y], ["shift", words("thunk lazy force return bind call apply")],
    ["name", words("TJAM")], ["value", words("QJAM")], ["cbpv", words("PVAM")], number, name,
  ],
};

// tokens yields the class of each token, and the offset of its end.
export function* tokens(line, syntax) {
  for (let at = 0; at < line.length;) {
    const [kind, pattern] = grammars[syntax].find(([, pattern]) => {
      pattern.lastIndex = at;
      return pattern.test(line);
    });
    at = pattern.lastIndex;
    yield { kind, end: at };
  }
}

// paint adds a line to an element. Each mark has a start, an end and a kind; where they overlap, the shortest shows.
export function paint(parent, line, syntax, marks = []) {
  const shortestFirst = marks.toSorted((a, b) => (a.end - a.start) - (b.end - b.start));
  const edges = marks.flatMap(mark => [mark.start, mark.end]);
  let at = 0;
  for (const token of tokens(line, syntax)) {
    while (at < token.end) {
      const end = Math.min(token.end, ...edges.filter(edge => edge > at));
      const mark = shortestFirst.find(mark => mark.start <= at && at < mark.end);
      add(parent, "span", line.slice(at, end), mark ? `${token.kind} mark ${mark.kind}` : token.kind);
      at = end;
    }
  }
}
