"""Speed, memory and accuracy targets, each a ratio measured in one run."""
