printf %s 'enum T { #[regex("[0-9]+(e[9-0]+)?")] Number }' | gravlex tokenize --rules - -e ''
