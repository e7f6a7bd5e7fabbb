let again = macro() { quote([again(), again()]) };
again();
