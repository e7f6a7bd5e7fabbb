let edge = 140737488355327;
puts(edge + 1, edge + 1 - 1 == edge, -edge - 2, (edge + 1) / 2);
// expect: 140737488355328
// expect: true
// expect: -140737488355329
// expect: 70368744177664
let max = 9223372036854775807;
puts([max + 1, (max + 1) / -1, max * max, -7 / 2, 017, max == max - 1 + 1]);
// expect: [-9223372036854775808, -9223372036854775808, 1, -3, 15, true]
1 / 0; // expect runtime error: division by zero
