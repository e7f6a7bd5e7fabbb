let f = fn(a, b) { if (a) { return b } else { [a, {"k": b,}] } }
let m = macro() { quote(1) };
f(1, 2) f
