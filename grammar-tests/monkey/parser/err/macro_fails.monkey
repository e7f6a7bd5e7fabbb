let limit = 3;
let capped = macro(n) { quote(unquote(limit) + unquote(n)) };
capped(1);
