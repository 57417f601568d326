"""The solvers that Fillet is compared with. Each runs in a process of its own."""
