
# _gravlex offers options where a file is wanted. This leaves them out until a dash is typed.
_gravlex_with_files() {
    local typed=$2 previous=$3 word offers=()
    # bash splits --lang=lox into three words.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    _gravlex "$1" "$typed" "$previous"
    [[ $typed == -* ]] && return

    for word in "${COMPREPLY[@]}"; do
        [[ $word == -* ]] || offers+=("$word")
    done
    # With no offers bash lists files itself, but the first word may be a command or a file.
    if [[ $COMP_CWORD -eq 1 && ${#offers[@]} -gt 0 ]]; then
        while IFS= read -r word; do
            [[ " ${COMPREPLY[*]} " == *" $word "* ]] && continue
            offers+=("$word")
            compopt -o filenames 2>/dev/null
        done < <(compgen -f -- "$typed")
    fi
    COMPREPLY=("${offers[@]}")
}
complete -F _gravlex_with_files -o bashdefault -o default gravlex
