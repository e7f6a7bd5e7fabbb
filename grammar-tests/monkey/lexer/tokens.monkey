let add = fn(x, y) { return x + y; }; // sum
!-/*5 < 10 > 5 == != [1]: {"a b"} if else true false macro
