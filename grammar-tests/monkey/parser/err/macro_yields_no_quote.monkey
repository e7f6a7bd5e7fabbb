let one = macro() { 1 };
one();
