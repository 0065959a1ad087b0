# Completes partid's commands and flags in bash and zsh. With partid on the PATH, read this file
# from ~/.bashrc or ~/.zshrc.
eval "$(partid completion)"
