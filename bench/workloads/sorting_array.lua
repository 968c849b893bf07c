local items, seed = {}, 42
for _ = 1, tonumber(arg[1]) do
  items[#items + 1] = seed
  seed = seed * 16807 % 2147483647
end
table.sort(items)
local total = 0
for i = 1, #items do total = (total * 31 + items[i]) % 1000003 end
print(string.format("%d", total))
