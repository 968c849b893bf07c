local function grow(d)
  if d == 0 then return { "var" } end
  if d % 3 == 0 then return { "let", grow(d - 1), { "add", { "const", d }, grow(d - 1) } } end
  return { d % 3 == 1 and "mul" or "add", grow(d - 1), grow(d - 1) }
end

local function compile(e)
  local kind, n = e[1], e[2]
  if kind == "var" then return function(x) return x end end
  if kind == "const" then return function() return n end end
  local f, g = compile(e[2]), compile(e[3])
  if kind == "add" then return function(x) return f(x) + g(x) end end
  if kind == "mul" then return function(x) return f(x) * g(x) % 10007 end end
  return function(x) return g(f(x) % 10007) end
end

function main(times)
  local f, h = compile(grow(9)), 0
  for n = times, 1, -1 do h = (h + f(n)) % 1000003 end
  return h
end
