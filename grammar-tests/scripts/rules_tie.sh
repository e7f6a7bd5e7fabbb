printf %s 'enum T { #[regex("[a-z]+")] Name, #[regex("[0-9a-f]+")] Hex }' | gravlex tokenize --rules - -e ''
