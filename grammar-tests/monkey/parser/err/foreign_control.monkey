if (a <= b) { 1 } else if (b) { 2 };
while (a) { puts(a); }
function add(a, b) { return a + b; }
lte x = 'text';
