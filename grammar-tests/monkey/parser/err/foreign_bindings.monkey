var a = 1;
a = 2;
a += 3;
let item1 = 5;
xs[0] = 1;
