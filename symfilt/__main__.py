from symfilt.cli import main

main()
