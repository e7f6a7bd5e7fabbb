quote(unquote([len]));
