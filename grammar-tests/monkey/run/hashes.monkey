let big = 4611686018427387904;
let small = {"b": 1, "a": 2, "b": 3, big: 4, true: 5};
puts(small, small[big / 2 * 2]);
// expect: {b: 3, a: 2, 4611686018427387904: 4, true: 5}
// expect: 4
let large = {1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 6: 6, "1": 7, big: 8, false: 9, 2: 10, "ab": 11};
puts([large[2], large["1"], large[big + 0], large[false], large["a" + "b"], large[0], large[true]]);
// expect: [10, 7, 8, 9, 11, null, null]
let long = fn(n) { if (n == 0) { "" } else { long(n - 1) + "0123456789" } };
puts({long(30): "found"}[long(10) + long(20)]); // expect: found
