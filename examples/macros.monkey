// A macro gets its arguments as code, and yields the code that replaces its call.
// See the result with `gravlex parse --expand examples/macros.monkey`.

let unless = macro(condition, then, otherwise) {
  quote(if (!unquote(condition)) { unquote(then) } else { unquote(otherwise) })
};

unless(10 > 5, puts("not greater"), puts("greater"));
// expect: greater

// A function could not show the test that failed: it would see only `false`.
let check = macro(test) {
  quote(unless(unquote(test), puts("failed:", quote(unquote(test))), true))
};

check(1 + 1 == 2);
check(len("four") == 5);
// expect: failed:
// expect: QUOTE((len(four) == 5))

// The body runs before the program does, so it can write the multiplications out.
let cube = macro(base) {
  let times = fn(count) {
    if (count == 1) {
      base
    } else {
      quote(unquote(base) * unquote(times(count - 1)))
    }
  };
  times(3)
};

let volume = fn(side) { cube(side) };
puts(volume(4), volume);
// expect: 64
// expect: fn(side) {
// expect: (side * (side * side))
// expect: }
