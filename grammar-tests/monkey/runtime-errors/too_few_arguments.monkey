let add = fn(a, b) { a + b };
add(1);
