// Monkey has no loops and no assignment: `fold` does the work of both.

let fold = fn(items, result, step) {
  if (len(items) == 0) {
    return result;
  }
  fold(rest(items), step(result, first(items)), step)
};

let map = fn(items, change) {
  fold(items, [], fn(done, item) { push(done, change(item)) })
};

let filter = fn(items, keep) {
  fold(items, [], fn(kept, item) {
    if (keep(item)) { push(kept, item) } else { kept }
  })
};

let sortBy = fn(items, key) {
  if (len(items) < 2) {
    return items;
  }
  let pivot = first(items);
  let isBefore = fn(item) { key(item) < key(pivot) };
  let before = sortBy(filter(rest(items), isBefore), key);
  let after = sortBy(filter(rest(items), fn(item) { !isBefore(item) }), key);
  fold(after, push(before, pivot), push)
};

let languages = [
  {"name": "Rust", "year": 2015},
  {"name": "Lisp", "year": 1958},
  {"name": "Go", "year": 2009},
  {"name": "C", "year": 1972}
];

let byYear = sortBy(languages, fn(language) { language["year"] });
puts(map(byYear, fn(language) { language["name"] }));
// expect: [Lisp, C, Go, Rust]
