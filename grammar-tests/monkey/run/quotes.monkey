let inner = quote(a + b);
puts(quote(f(unquote(inner), unquote({"k": [1, "s", inner]}))));
// expect: QUOTE(f((a + b), {k:[1, s, (a + b)]}))
let make = fn(n) { quote(unquote(n) * 010) };
puts([make(1), make(-2)]);
// expect: [QUOTE((1 * 010)), QUOTE((-2 * 010))]
