x1 _y iffy 010 1.5 <= "a\" é "open
