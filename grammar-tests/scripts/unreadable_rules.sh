printf %s 'enum T { #[regex("\d+")] Number }' | gravlex tokenize --rules - -e ''
