function grow(d) {
  if (d === 0) return ["var"];
  if (d % 3 === 0) return ["let", grow(d - 1), ["add", ["const", d], grow(d - 1)]];
  return [d % 3 === 1 ? "mul" : "add", grow(d - 1), grow(d - 1)];
}

function compile(e) {
  var kind = e[0], n = e[1];
  if (kind === "var") return x => x;
  if (kind === "const") return _ => n;
  var f = compile(e[1]), g = compile(e[2]);
  if (kind === "add") return x => f(x) + g(x);
  if (kind === "mul") return x => f(x) * g(x) % 10007;
  return x => g(f(x) % 10007);
}

function main(times) {
  const f = compile(grow(9));
  let h = 0;
  for (let n = times; n > 0; n--) h = (h + f(n)) % 1000003;
  return h;
}
