puts(twice(twice(3))); // expect: 12
let twice = macro(x) { quote(unquote(x) + unquote(x)) };
let table = macro() { quote(unquote({"k": [1, "two"]})) };
puts(table()["k"][1]); // expect: two
let fourfold = macro(x) { quote(twice(twice(unquote(x)))) };
puts(fourfold(2)); // expect: 8
puts(quote(twice(1) + unquote(twice(1)))); // expect: QUOTE((twice(1) + 2))
let bind = macro(value) { quote(if (true) { let it = unquote(value); }) };
puts(fn() { bind(5); it }()); // expect: 5
