let maker = macro() { quote(macro() { 1 }) };
maker();
