let minus = macro(n) { quote(-n) };
let sizes = {"s": 1, "m": 2, "s": 3};
let empty = fn(items) { items == [] };
let total = 9;
let mean = total // len(sizes);
puts(minus(mean), empty([]), sizes != {});
