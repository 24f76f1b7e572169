"""Install the tutor if need be, and start it. Arguments go to `modart-tutor`."""

import sys

from environment import hand_over, prepare

hand_over(prepare(), "-m", "modart_tutor", *sys.argv[1:])
