local function make(d)
  if d == 0 then return false end
  return { make(d - 1), make(d - 1) }
end

local function size(t)
  if not t then return 0 end
  return 1 + size(t[1]) + size(t[2])
end

function main(n)
  local kept = make(n)
  local total = size(kept)
  for _ = 1, 200 do total = total + size(make(n - 4)) end
  return total + size(kept)
end
