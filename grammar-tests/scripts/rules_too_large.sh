printf %s 'enum T { #[regex("[ab]*a[ab]{30}")] Far }' | gravlex tokenize --rules - -e ''
