"""The parts of the stock examples, in millimetres: a module for each example, with a function ``parts``."""
