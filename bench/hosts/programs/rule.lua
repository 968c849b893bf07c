function main(n)
  if n > 10 then return n * 9 end
  return n * 10
end
