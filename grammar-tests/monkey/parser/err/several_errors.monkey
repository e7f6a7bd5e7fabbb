let a 1;
let f = fn(x) {
  x + ;
};
puts(7 % 2);
puts(macro() { 1 });
