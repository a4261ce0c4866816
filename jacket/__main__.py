from jacket.cli import main

main()
