function main(times)
  local mix, h = mix, 0
  for n = times, 1, -1 do h = mix(h, n) end
  return h
end
