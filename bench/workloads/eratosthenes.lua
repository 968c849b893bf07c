local function count(n)
  local prime, found = {}, 0
  for i = 1, n - 1 do prime[i] = true end
  for i = 2, n - 1 do
    if prime[i] then
      for multiple = i * i, n - 1, i do prime[multiple] = false end
      found = found + 1
    end
  end
  return found
end

local total = 0
for _ = 1, 10 do total = total + count(tonumber(arg[1])) end
print(total)
