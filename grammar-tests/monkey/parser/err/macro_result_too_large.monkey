let huge = macro() {
  let double = fn(x, n) { if (n == 0) { x } else { double([x, x, x, x], n - 1) } };
  quote(unquote(double(1, 40)))
};
huge();
