"""The workbenches, where an analyst tries curves by hand. The server draws every figure."""
