printf %s 'enum T { #[token("a")] A, #[regex("[a-z&&0-9]")] Both }' | gravlex tokenize --rules - -e ''
