local n = tonumber(arg[1])

local function push_edges(v, nxt)
  nxt[#nxt + 1] = (v * 2 + 1) % n
  nxt[#nxt + 1] = (v * 3 + 7) % n
  nxt[#nxt + 1] = (v + 1) % n
end

local seen, frontier, d, total = {}, {0}, 0, 0
while #frontier > 0 do
  local nxt = {}
  for _, v in ipairs(frontier) do
    if not seen[v] then
      seen[v], total = d, total + d
      push_edges(v, nxt)
    end
  end
  frontier, d = nxt, d + 1
end
print(string.format("%d", total))
