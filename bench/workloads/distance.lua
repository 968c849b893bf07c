local min = math.min

local function text(n, seed)
  local letters = {}
  for i = 1, n do
    letters[i] = string.char(97 + seed % 4)
    seed = seed * 16807 % 2147483647
  end
  return table.concat(letters)
end

local function bytes(s)
  local codes = {}
  for i = 1, #s do codes[i] = s:byte(i) end
  return codes
end

local function distance(first, second)
  local a, b, above, row = bytes(first), bytes(second), {}, {}
  for j = 0, #b do above[j] = j end
  for i = 1, #a do
    row[0] = i
    for j = 1, #b do
      local change = above[j - 1] + (a[i] == b[j] and 0 or 1)
      row[j] = min(change, above[j] + 1, row[j - 1] + 1)
    end
    above, row = row, above
  end
  return above[#b]
end

local n = tonumber(arg[1])
print(distance(text(n, 42), text(n, 7)))
