# Completion for rcg in fish. It asks the command for its words, so it is never out of date.

function __rcg_words
    set -l line (commandline -opc)
    set -l rcg $line[1]
    if test (count $line) = 1
        $rcg --help | string replace -rf '^  ([a-z]+) +' '$1'\t
        printf '%s\n' --help --version
        return
    end
    set -l help ($rcg $line[2] --help 2>/dev/null)
    switch $line[-1]
        case --verify
            $rcg plugins 2>/dev/null | string match -r '^[^ :]+'
        case --form
            string replace -rf '^Forms: ' '' -- $help | string match -ra '[^ ,.]+'
        case --input --format --to --algorithm
            # The help of these lists their values, after any colon and before the default.
            string replace -rf -- "^  $line[-1] [A-Z]* *(?:[^(]*: )?([^(]*).*" '$1' $help |
                string replace ' or ' ' ' | string match -ra '[^ ,]+'
        case '*'
            switch (commandline -ct)
                case '-*'
                    string replace -rf -- '^  (?:-\w,)?(-\S+)(?: [A-Z]\S*)?(?:  +|$)' '$1'\t $help
                case '*::*'
                    $rcg library 2>/dev/null | string replace -r ' +|\t' \t
                case '*'
                    __fish_complete_path (commandline -ct)
            end
    end
end

complete -c rcg -f -a '(__rcg_words)'
