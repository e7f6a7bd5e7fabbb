gravlex compare --with 'echo OR or null' examples/tricky_tokens.loxp
