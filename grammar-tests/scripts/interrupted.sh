# The program's first line of output says that it is ready for the signal.
sh -c 'echo $$; exec gravlex run -e "print_error(1); while (true) {}"' 2>&1 |
  { read -r pid; read -r ready; kill -INT "$pid"; cat; }
