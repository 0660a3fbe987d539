# Bash completion for enfilade. The program itself says what may follow.
# shellcheck shell=bash

_enfilade() {
    # Bash cuts words at = and : too. Pieces with no space between them are one argument.
    local rest=${COMP_LINE:0:COMP_POINT} piece space last=0
    local -a typed=('') answer
    for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
        space=${rest%%[![:space:]]*}
        [[ -z $space || -z ${typed[0]} ]] || typed[++last]=
        typed[last]+=${rest:${#space}:${#piece}}
        rest=${rest:${#space}+${#piece}}
    done

    mapfile -t answer < <("${typed[0]/#\~\//$HOME/}" --complete "${typed[@]:1}" 2>/dev/null)
    COMPREPLY=("${answer[@]:1}")
    if [[ ${answer[0]-} != words ]]; then
        # Readline knows best how to quote a file's name.
        compopt -o default 2>/dev/null
    elif [[ $COMP_WORDBREAKS == *=* ]]; then
        COMPREPLY=("${COMPREPLY[@]#*=}")
    fi
    return 0
}

complete -F _enfilade enfilade
