let x = "global";
let outer = fn(bind) {
  let read = fn() { x };
  let before = read();
  if (bind) { let x = "local"; };
  [before, read(), x]
};
puts(outer(true), outer(false));
// expect: [global, local, local]
// expect: [global, global, global]
let rebind = fn(n) { let read = fn() { n }; let n = n + 1; read() };
puts(rebind(1)); // expect: 2
let mutual = fn() {
  let even = fn(n) { if (n == 0) { true } else { odd(n - 1) } };
  let odd = fn(n) { if (n == 0) { false } else { even(n - 1) } };
  even(7)
};
puts(mutual()); // expect: false
fn() { let y = y; }(); // expect runtime error: identifier not found: y
