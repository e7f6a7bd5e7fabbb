let twice = macro(x) { quote(unquote(x) * 2) };
let f = fn(word) { twice(word) };
f("two");
