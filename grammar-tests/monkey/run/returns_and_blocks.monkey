let early = fn() { [puts("first"), if (true) { return "left" }, puts("never")] };
puts(early());
// expect: first
// expect: left
puts([fn() {}(), fn() { let a = 1 }(), if (true) {}, fn(a) { a }(1, 2)]);
// expect: [null, null, null, 1]
return 0;
puts("never");
