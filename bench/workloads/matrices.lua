local function matrix(n, entry)
  local rows = {}
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = entry(i, j) end
    rows[i] = row
  end
  return rows
end

local function multiply(a, b)
  return matrix(#a, function(i, j)
    local row, total = a[i], 0.0
    for k = 1, #row do total = total + row[k] * b[k][j] end
    return total
  end)
end

local n = tonumber(arg[1])
local a = matrix(n, function(i, j) return (i - 1 + 2 * (j - 1)) / n end)
local b = matrix(n, function(i, j) return 1.0 / (i + j - 1) end)
local total = 0.0
for _, row in ipairs(multiply(a, b)) do
  local subtotal = 0.0
  for _, x in ipairs(row) do subtotal = subtotal + x end
  total = total + subtotal
end
print(string.format("%d", math.floor(total)))
