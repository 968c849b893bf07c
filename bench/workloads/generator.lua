local n, below, inside = tonumber(arg[1]), tonumber(arg[2]), tonumber(arg[3])
local yield = coroutine.yield

local function under(depth, work)
  if depth == 0 then return work() end
  return 1 + under(depth - 1, work)
end

local function count()
  for i = 0, n - 1 do yield(i) end
  return 0
end

local function total()
  local resume = coroutine.wrap(function() return false, under(inside, count) end)
  local sum = 0
  while true do
    local item, depth = resume()
    if not item then return sum + depth end
    sum = sum + item
  end
end

print(under(below, total))
