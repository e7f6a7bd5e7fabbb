printf %s 'enum T { #[regex("[a-z]+", priority = 9)] Name, #[token("if")] If }' | gravlex tokenize --rules - -e ''
