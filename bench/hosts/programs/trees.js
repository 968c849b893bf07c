function make(d) { return d === 0 ? null : [make(d - 1), make(d - 1)]; }

function size(t) { return t === null ? 0 : 1 + size(t[0]) + size(t[1]); }

function main(n) {
  const kept = make(n);
  let total = size(kept);
  for (let i = 0; i < 200; i++) total += size(make(n - 4));
  return total + size(kept);
}
