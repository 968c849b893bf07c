function main(times) {
  const f = mix;
  let h = 0;
  for (let n = times; n > 0; n--) h = f(h, n);
  return h;
}
