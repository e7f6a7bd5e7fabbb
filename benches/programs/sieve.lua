-- sieve.loxp, for `luajit -joff`.
local function sieve(limit)
  local is_prime = {}
  for i = 0, limit - 1 do is_prime[i] = true end
  local count = 0
  for i = 2, limit - 1 do
    if is_prime[i] then
      count = count + 1
      for j = i * i, limit - 1, i do is_prime[j] = false end
    end
  end
  return count
end

for _ = 1, 10 do print(sieve(1000000)) end
