// Only a call makes an environment in Monkey. The braces of an `if` do not.

let makeAdder = fn(n) {
  if (n < 0) { let n = 0; }
  fn(x) { x + n }
};

let addTwo = makeAdder(2);
let addNothing = makeAdder(-5);
puts(addTwo(1)); // expect: 3
puts(addNothing(1)); // expect: 1
