let xs = [1, 2;
puts(xs);
