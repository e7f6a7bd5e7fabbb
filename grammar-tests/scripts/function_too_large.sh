seq 0 50001 | sed 's/.*/var v&;/; 1s/.*/fun f() {/; $s/.*/}/' | gravlex check -
