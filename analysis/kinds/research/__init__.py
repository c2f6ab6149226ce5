"""Research methods, and reruns of published experiments."""
