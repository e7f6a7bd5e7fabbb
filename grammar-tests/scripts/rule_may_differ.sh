printf %s 'enum T { #[token("#", |lex| { lex.bump(1); })] Pair }' | gravlex tokenize --rules - -e ''
