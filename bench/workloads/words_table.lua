local seed, counts = 42, {}
for _ = 1, tonumber(arg[1]) do
  local word = "w" .. seed % 5000
  counts[word] = (counts[word] or 0) + 1
  seed = seed * 16807 % 2147483647
end
local total = 0
for _, c in pairs(counts) do total = total + c * c end
print(string.format("%d", total))
