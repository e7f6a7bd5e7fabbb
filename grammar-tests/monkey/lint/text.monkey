let row = 1;
let first = 2;
let second = row2;
let xs = [row]
[0]
push(xs, 2);
let sign = fn(n) { if (n < 0) { -1 } };
puts(sign(first, 2));
