# Completion for fontcurve. The options come from the command's own --help.
# shellcheck shell=bash

_fontcurve() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} words=
    # bash splits --to=ttf into three words.
    if [ "$current" = = ]; then
        current=
    elif [ "$previous" = = ]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if [ "$COMP_CWORD" -eq 1 ]; then
        words="convert render compare inspect info curve --help --version"
    elif [[ $current == -* ]]; then
        words=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null | sed -nE 's/^  (-.,|   ) (--[a-z-]+).*/\2/p')
    else
        case "$command $previous" in
        "curve curve") words="eval split trim reverse elevate reduce interpolate flatten approximate intersect join info plot" ;;
        "convert --to") words="ttf otf woff woff2 ttc otc" ;;
        "convert --post-format") words="2 3" ;;
        "render --to") words="png svg blocks" ;;
        "compare --to" | "inspect --to") words="png svg" ;;
        "curve --format") words="png svg" ;;
        "curve --continuity") words="C0 G1 C1 G2 C2" ;;
        "compare --match") words="id name unicode" ;;
        "compare --by") words="curves fill" ;;
        *" --outlines") words="quadratic cubic" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _fontcurve fontcurve
