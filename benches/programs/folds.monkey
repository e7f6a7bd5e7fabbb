// The book's `map` and `reduce`, on long arrays.
let reduce = fn(items, result, step) {
  if (len(items) == 0) { result } else { reduce(rest(items), step(result, first(items)), step) }
};
let map = fn(items, change) { reduce(items, [], fn(done, item) { push(done, change(item)) }) };
let upto = fn(n, items) { if (len(items) == n) { items } else { upto(n, push(items, len(items))) } };
let round = fn(seed) { reduce(map(upto(150, []), fn(x) { x * seed }), 0, fn(a, b) { a + b }) };
let rounds = fn(n) { reduce(map(upto(100, []), round), n, fn(a, b) { a + b }) };
puts(reduce(map(upto(60, []), rounds), 0, fn(a, b) { a + b }));
