local floor = math.floor -- LuaJIT has no //

local function insert(x, heap)
  local i = #heap + 1
  while i > 1 do
    local parent = floor(i / 2)
    if x >= heap[parent] then break end
    heap[i], i = heap[parent], parent
  end
  heap[i] = x
end

local function take_least(heap)
  local least, x = heap[1], table.remove(heap)
  local size, i = #heap, 1
  if size == 0 then return least end
  while true do
    local child = 2 * i
    if child < size and heap[child + 1] < heap[child] then child = child + 1 end
    if child > size or heap[child] >= x then break end
    heap[i], i = heap[child], child
  end
  heap[i] = x
  return least
end

local heap, seed, total = {}, 42, 0
for _ = 1, tonumber(arg[1]) do
  insert(seed, heap)
  seed = seed * 16807 % 2147483647
end
while #heap > 0 do total = (total * 31 + take_least(heap)) % 1000003 end
print(string.format("%d", total))
