"""`python -m modart_tutor` is the `modart-tutor` command."""

from modart_tutor.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
