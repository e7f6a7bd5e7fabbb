-- sort.loxp, for `luajit -joff`.
local floor = math.floor

local function sort(xs, low, high)
  if low >= high then return end
  local pivot = xs[floor((low + high) / 2)]
  local i, j = low, high
  while i <= j do
    while xs[i] < pivot do i = i + 1 end
    while xs[j] > pivot do j = j - 1 end
    if i <= j then
      xs[i], xs[j] = xs[j], xs[i]
      i, j = i + 1, j - 1
    end
  end
  sort(xs, low, j)
  sort(xs, i, high)
end

local function main(count)
  local xs, seed = {}, 1
  for i = 0, count - 1 do
    seed = seed * 16807 % 2147483647
    xs[i] = seed
  end
  sort(xs, 0, count - 1)
  print(xs[count / 2])
end

main(1000000)
