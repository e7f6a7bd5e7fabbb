let base = push(push([], 1), 2);
let left = push(base, "left");
let right = push(base, "right");
let queue = push(rest(left), 3);
puts([base, left, right, queue, push(rest(rest(base)), 0), rest([])]);
// expect: [[1, 2], [1, 2, left], [1, 2, right], [2, left, 3], [0], null]
puts([base[2], base[-1], last(base), rest(base)[0], base == base, rest(base) == rest(base)]);
// expect: [null, null, 2, 2, true, false]
