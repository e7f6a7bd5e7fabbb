let both = macro(a, b) { a };
both(1);
